/* SPDX-License-Identifier: MIT */
#pragma once

/* The part of a panel that a worker runs: its chips. It has no thread, and time is an argument. */

#include "common/list.h"
#include "worker/module.h"

struct job {
	/* In a worker's lists. */
	struct list link;
	struct module_context context;
	enum job_fate fate;
	/* As last reported. */
	uint64_t done_serial;
	size_t chips_online;
	size_t count;
	struct module modules[];
};

/* For the main thread, while no worker has the job. Neither does any I/O. */

/* `chips` gives the wiring, from left to right. Returns NULL with errno set. */
struct job *job_new(struct board *board, const struct chip_config *chips, size_t count);
/* The job must be closed, or never have been opened. */
void job_free(struct job *job);

/* For the worker. */

/* Reads the mailbox, and returns when job_work() is next due. */
uint64_t job_fetch(struct job *job, uint64_t now);
void job_open(struct job *job, uint64_t now);
void job_work(struct job *job, uint64_t now);
/* A transfer on the bus was stuck, so the chips go offline and are started again. */
void job_stalled(struct job *job, uint64_t now);
void job_close(struct job *job);
