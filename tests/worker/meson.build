load_lib = static_library('load', 'load.c', dependencies: [test_dep, daemon_dep])

foreach name : ['job', 'panel', 'pool']
	test('worker-' + name,
		executable('test_' + name, 'test_' + name + '.c',
			link_with: load_lib,
			dependencies: [test_dep, daemon_dep]),
		# scripts/test runs this suite under ThreadSanitizer too.
		suite: 'threads',
		kwargs: test_options)
endforeach
