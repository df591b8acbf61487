foreach name : ['access']
	test('api-' + name,
		executable('test_' + name, 'test_' + name + '.c', dependencies: [test_dep, daemon_dep]),
		kwargs: test_options)
endforeach
