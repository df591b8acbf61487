# systemd and udev read these folders under /usr and /usr/local alike.
unit_dir = 'lib/systemd/system'
bin_dir = prefix / get_option('bindir')

# This copies a file. A daemon without uinput gets no line that loads it or gives access to it.
copy = {'command': ['sed', have['uinput'] ? '' : '/uinput/d', '@INPUT@'], 'capture': true}

configure_file(
	input: configure_file(input: 'segpaneld.service.in', output: '@PLAINNAME@', kwargs: copy),
	output: 'segpaneld.service',
	configuration: {'daemon': bin_dir / 'segpaneld'},
	install_dir: unit_dir)
install_data('segpaneld.socket', install_dir: unit_dir)
configure_file(input: '60-segpanel.rules', output: '@PLAINNAME@', kwargs: copy,
	install_dir: 'lib/udev/rules.d')
configure_file(input: 'modules-load.conf', output: 'segpanel.conf', kwargs: copy,
	install_dir: 'lib/modules-load.d')
foreach kind : ['sysusers', 'tmpfiles']
	install_data(kind + '.conf', rename: 'segpanel.conf', install_dir: 'lib' / kind + '.d')
endforeach

foreach client : ['mqtt', 'sysmon']
	if have[client]
		configure_file(input: 'segpanel-' + client + '.service.in',
			output: '@BASENAME@',
			configuration: {client: bin_dir / 'segpanel-' + client},
			install_dir: unit_dir)
	endif
endforeach

if have['dbus']
	# The system bus does not look under /usr/local.
	install_data('io.segpanel1.conf',
		install_dir: (prefix == '/usr' ? '/usr/share' : '/etc') / 'dbus-1/system.d')
endif
