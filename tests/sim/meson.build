bench_lib = static_library('bench', 'bench.c', 'two_wire_host.c',
	dependencies: [test_dep, daemon_dep])

foreach name : ['board', 'fzh1643', 'hg16xx', 'ht1621', 'max7219', 'tm16c23', 'two_wire_leds', 'zlg7289']
	test('sim-' + name,
		executable('test_' + name, 'test_' + name + '.c',
			link_with: bench_lib,
			dependencies: [test_dep, daemon_dep]),
		kwargs: test_options)
endforeach
