daemon_sources += files(
	'calls.c',
	'dbus.c',
	'interfaces.c',
	'logind.c',
	'objects.c',
	'value.c',
)
