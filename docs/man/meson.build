scdoc = find_program('scdoc', native: true, required: get_option('man'))
if not scdoc.found()
	subdir_done()
endif

pages = [
	'libsegpanel.3',
	'segpanel-layout.5',
	'segpanel.1',
	'segpanel.conf.5',
	'segpaneld.8',
]
foreach client : ['mqtt', 'sysmon']
	if have[client]
		pages += 'segpanel-' + client + '.1'
	endif
endforeach

foreach page : pages
	custom_target(page,
		input: page + '.scd',
		output: page,
		command: scdoc,
		feed: true,
		capture: true,
		install: true,
		install_dir: get_option('mandir') / 'man' + page.split('.')[-1])
endforeach
