if get_option('fuzz')
	subdir('fuzz')
endif

cmocka_dep = dependency('cmocka', required: get_option('tests'))
if not cmocka_dep.found()
	subdir_done()
endif

test_dep = declare_dependency(dependencies: cmocka_dep, include_directories: include_directories('.'))
# TAP, so that every case is counted by name.
test_options = {'protocol': 'tap', 'env': ['CMOCKA_MESSAGE_OUTPUT=TAP'], 'timeout': 300}

subdir('chips')
subdir('client')
subdir('core')
subdir('sim')
subdir('worker')
# These use the fixture of core.
subdir('api')
