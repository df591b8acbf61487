preview_lib = static_library('preview', 'preview.c', dependencies: [test_dep, daemon_dep])

foreach name : ['clock', 'common', 'font', 'keys', 'layers', 'motion', 'number', 'points', 'text', 'zone']
	test('core-' + name,
		executable('test_' + name, 'test_' + name + '.c',
			link_with: preview_lib,
			dependencies: [test_dep, daemon_dep]),
		kwargs: test_options)
endforeach
