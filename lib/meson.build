lib_inc = include_directories('.')

# The project's own programs link this, which saves each run the loading of one more library.
libsegpanel_static = static_library('segpanel-static',
	'calls.c',
	'event.c',
	'handle.c',
	'layout.c',
	'link.c',
	'outcome.c',
	'queue.c',
	'rpc.c',
	'socket.c',
	'ssh.c',
	'status.c',
	'subscribe.c',
	'update.c',
	'value.c',
	dependencies: [common_dep, json_dep],
	pic: true)
libsegpanel_dep = declare_dependency(link_with: libsegpanel_static,
	include_directories: lib_inc,
	dependencies: common_dep)

libsegpanel = shared_library('segpanel',
	objects: libsegpanel_static.extract_all_objects(recursive: false),
	dependencies: [common_dep, json_dep],
	link_args: '-Wl,--version-script=' + meson.current_source_dir() / 'libsegpanel.sym',
	link_depends: 'libsegpanel.sym',
	version: '0.2.0',
	install: true)
install_headers('segpanel.h')

# Named by flag rather than by target, so that json-c's headers are not asked of users.
import('pkgconfig').generate(name: 'segpanel',
	description: 'Client library for segpaneld, the segment display daemon',
	libraries: ['-L${libdir}', '-lsegpanel'])

foreach example : ['count-keys', 'show-value']
	executable(example, 'examples' / example + '.c',
		include_directories: lib_inc,
		link_with: libsegpanel)
endforeach
