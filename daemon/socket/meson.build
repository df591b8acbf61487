daemon_sources += files(
	'access.c',
	'buffer.c',
	'connection.c',
	'listen.c',
	'rpc.c',
	'rpc_text.c',
	'server.c',
)
