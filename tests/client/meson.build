# A locale with a decimal comma, where this machine can make one.
locale_args = []
localedef = find_program('localedef', native: true, required: false)
if localedef.found()
	run_command('mkdir', '-p', meson.current_build_dir() / 'comma', check: true)
	run_command(localedef, '--force', '--inputfile', files('comma.locale'),
		meson.current_build_dir() / 'comma', check: false)
endif
if import('fs').exists(meson.current_build_dir() / 'comma/LC_NUMERIC')
	locale_args = '-DCOMMA_LOCALE_PATH="@0@"'.format(meson.current_build_dir())
endif

# Against the shared library, so that a function missing from its list of symbols shows.
foreach name : ['calls', 'events']
	test('lib-' + name,
		executable('test_' + name, 'test_' + name + '.c', 'peer.c',
			include_directories: [root_inc, lib_inc],
			c_args: locale_args,
			link_with: libsegpanel,
			dependencies: test_dep),
		kwargs: test_options)
endforeach

if have['sysmon']
	test('sysmon-rates',
		executable('test_rates', 'test_rates.c', dependencies: [test_dep, sysmon_dep]),
		kwargs: test_options)
endif
