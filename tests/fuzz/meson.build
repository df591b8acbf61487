foreach name : ['config', 'layout', 'request', 'text', 'zone']
	executable('fuzz_' + name, 'fuzz_' + name + '.c', 'load.c',
		link_args: '-fsanitize=fuzzer',
		dependencies: daemon_dep)
endforeach
