daemon_sources += files(
	'state_file.c',
	'state_json.c',
)
