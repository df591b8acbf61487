daemon_sources += files(
	'config.c',
	'layout_check.c',
	'layout_file.c',
	'layout_glyphs.c',
	'layout_keys.c',
	'modes.c',
	'modules.c',
	'options.c',
	'schedule.c',
	'settings.c',
	'wiring.c',
	'wiring_check.c',
)
