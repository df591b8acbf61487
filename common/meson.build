common_lib = static_library('common',
	'error.c',
	'failure.c',
	'hint.c',
	'ini.c',
	'json_parse.c',
	'json_util.c',
	'parse.c',
	'position.c',
	'protocol.c',
	'report.c',
	'section.c',
	'text_file.c',
	'utf8.c',
	include_directories: root_inc,
	dependencies: json_dep,
	gnu_symbol_visibility: 'hidden',
	pic: true)
common_dep = declare_dependency(link_with: common_lib,
	include_directories: root_inc,
	dependencies: json_dep)

# This is apart from the rest, so that libsegpanel does not need libevdev.
evdev_dep = dependency('libevdev')
key_code_lib = static_library('key-code', 'key_code.c', dependencies: [common_dep, evdev_dep])
key_code_dep = declare_dependency(link_with: key_code_lib, dependencies: [common_dep, evdev_dep])
