daemon_sources += files(
	'config.c',
	'layout_check.c',
	'layout_file.c',
	'layout_glyphs.c',
	'layout_keys.c',
	'modes.c',
	'options.c',
	'schedule.c',
	'settings.c',
	'wiring.c',
)
