daemon_sources += files(
	'uinput.c',
)
