driven_lib = static_library('driven', 'driven.c', 'tap.c', dependencies: [test_dep, daemon_dep])

foreach name : [
	'configure',
	'every_chip',
	'fzh1643',
	'hg16xx',
	'ht1621',
	'max7219',
	'quirks',
	'shared_lines',
	'tm16c23',
	'trace',
	'two_wire_leds',
	'zlg7289',
]
	test('chips_' + name,
		executable('test_' + name, 'test_' + name + '.c',
			link_with: driven_lib,
			dependencies: [test_dep, daemon_dep]),
		kwargs: test_options)
endforeach
