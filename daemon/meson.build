daemon_inc = include_directories('.')
daemon_deps = [
	common_dep,
	json_dep,
	key_code_dep,
	dependency('libsystemd', 'libelogind', version: '>=247'),
	dependency('threads'),
	cc.find_library('m'),
	# Some processors have no instruction for some atomics. It is linked only where it is used.
	cc.find_library('atomic', required: false),
]
daemon_sources = files('log.c', 'notifier.c', 'service.c')

subdir('bus')
subdir('chips')
subdir('config')
subdir('display')
subdir('keys')
subdir('methods')
subdir('panel')
subdir('sim')
subdir('socket')
subdir('state')
subdir('worker')
foreach skin : ['dbus', 'uinput']
	if have[skin]
		subdir(skin)
	endif
endforeach

# Everything but main(), so that tests and the doctor link what they use of it.
daemon_lib = static_library('daemon', daemon_sources,
	include_directories: daemon_inc,
	dependencies: daemon_deps)
daemon_dep = declare_dependency(link_with: daemon_lib,
	include_directories: daemon_inc,
	dependencies: daemon_deps)

segpaneld = executable('segpaneld', 'main.c', dependencies: daemon_dep, install: true)
