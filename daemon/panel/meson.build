daemon_sources += files(
	'draw.c',
	'feedback.c',
	'listeners.c',
	'mount.c',
	'panel.c',
	'panels.c',
	'wall_watch.c',
	'write.c',
)
