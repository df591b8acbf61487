install_subdir('layouts', install_dir: data_dir)
# Installing never overwrites a configuration, so the template goes with the examples.
install_data('segpanel.conf', install_dir: data_dir / 'examples')

# An installed example gets copied to /etc, so it must find its layout by name.
foreach name : [
	'fzh1643',
	'hg16xx',
	'ht1621',
	'ht16k33',
	'max7219',
	'tm1637',
	'tm1638',
	'tm1640',
	'tm1650',
	'tm16c23',
	'zlg7289',
]
	configure_file(
		input: 'examples' / name + '.conf',
		output: name + '.conf',
		command: ['sed', '-E', 's|= [.][.]/layouts/(.*)[.]layout$|= \\1|', '@INPUT@'],
		capture: true,
		install_dir: data_dir / 'examples',
	)
endforeach
