/* SPDX-License-Identifier: MIT */
#pragma once

/* A job is the part of a panel that a worker runs: its chips and backlight. It reads no clock. */

#include "common/list.h"
#include "config/config.h"
#include "worker/backlight.h"
#include "worker/module.h"

struct job {
	/* This links the job into its worker's lists. */
	struct list link;
	struct module_context context;
	struct backlight backlight;
	enum job_fate fate;
	size_t count;
	struct module modules[];
};

/* The main thread calls these two while no worker has the job. Neither does any I/O. */

/* Copies the wiring from `config`. On failure it returns NULL and sets errno. */
struct job *job_new(struct board *board, const struct panel_config *config);
/* Frees a job that is closed or has never been opened. */
void job_free(struct job *job);

/* Only the worker calls the rest. */

/* Reads the mailbox, and returns when job_work() is next due. */
uint64_t job_fetch(struct job *job, uint64_t now);
void job_open(struct job *job, uint64_t now);
void job_work(struct job *job, uint64_t now);
/* Takes the chips offline, to be started again, after a transfer on their bus was stuck. */
void job_stalled(struct job *job, uint64_t now);
void job_close(struct job *job);
