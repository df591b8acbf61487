if not have['sysmon']
	subdir_done()
endif

sysmon_lib = static_library('sysmon',
	'icon.c',
	'settings.c',
	'show.c',
	'source.c',
	'system.c',
	dependencies: program_dep)
sysmon_dep = declare_dependency(link_with: sysmon_lib,
	dependencies: [program_dep, cc.find_library('m')])

executable('segpanel-sysmon', 'main.c', dependencies: sysmon_dep, install: true)
install_data('sysmon.conf', install_dir: data_dir / 'examples')
