daemon_sources += files('backlight.c', 'job.c', 'mailbox.c', 'module.c', 'pool.c', 'worker.c')
