/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A worker is the thread of one physical bus: an adapter, or GPIO lines that panels share.
 *
 * A job has one owner at a time. The main thread makes it, and gives it away with worker_add().
 * From then on only the worker touches the job, its chips and their lines, and the main thread
 * uses nothing but the job's mailbox: it sends orders and a fate, and takes reports. The
 * job is the main thread's again once a report says `returned`, to be freed or given to another
 * worker. No lock is held during a transfer, and no worker is ever joined: a closed one frees
 * itself. So a transfer that never returns holds up the jobs of its own bus and nothing else.
 *
 * All of these calls are for the main thread, and none of them waits.
 */

#include <systemd/sd-event.h>

#include "bus/progress.h"
#include "worker/job.h"

struct worker;

/* `on_stall` gets `userdata` when a transfer has not returned for STALL_TIME. */
int worker_start(sd_event *loop, sd_event_handler_t on_stall, void *userdata,
		 struct worker **worker);
/* Ends a worker that has given all of its jobs back. */
void worker_close(struct worker *worker);

/* Takes ownership of a list of jobs that have their first orders, and leaves the list empty. */
void worker_add(struct worker *worker, struct list *jobs);
/* Makes the worker read its jobs' mailboxes. */
void worker_wake(const struct worker *worker);

int worker_set_realtime(struct worker *worker, bool realtime);

const struct progress *worker_progress(const struct worker *worker);
