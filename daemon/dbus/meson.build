daemon_sources += files(
	'calls.c',
	'dbus.c',
	'interfaces.c',
	'objects.c',
	'value.c',
)
