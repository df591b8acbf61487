daemon_sources += files('job.c', 'mailbox.c', 'module.c', 'pool.c', 'worker.c')
