daemon_sources += files(
	'alerts.c',
	'call.c',
	'describe.c',
	'events.c',
	'field_json.c',
	'items_json.c',
	'methods.c',
	'params.c',
	'session.c',
	'set.c',
	'simulate.c',
	'status.c',
)
