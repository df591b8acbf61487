foreach name : ['access', 'write']
	test('api-' + name,
		executable('test_' + name, 'test_' + name + '.c',
			include_directories: include_directories('../core'),
			link_with: preview_lib,
			dependencies: [test_dep, daemon_dep]),
		kwargs: test_options)
endforeach
