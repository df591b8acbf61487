/* SPDX-License-Identifier: MIT */
#pragma once

/* The pool gives jobs to workers. Jobs with a line or an adapter in common share a worker. */

#include "worker/worker.h"

struct ticket;

typedef void ticket_report_handler(struct ticket *ticket, const struct job_report *report,
				   bool stuck);

struct pool {
	sd_event *loop;
	struct list tickets;
};

/* A ticket is the main thread's record of a job, from pool_add() until the job has ended. */
struct ticket {
	/* The caller sets these. */
	struct job *job;
	/* The job uses these lines. An adapter counts as a line of that name. */
	struct line_spec *lines;
	size_t line_count;
	/* The board has one clock, so all of its jobs share a worker whatever their lines. */
	bool whole_board;
	bool realtime;
	/* This is called for each report and when the bus gets stuck, until pool_end(). */
	ticket_report_handler *on_report;
	/* This is called when the ticket has left the pool, and the job is closed. */
	void (*on_end)(struct ticket *ticket);

	struct list link;
	struct pool *pool;
	sd_event_source *report_source;
	enum job_fate fate;
	/* This is NULL while the main thread has the job. */
	struct worker *worker;
	/* The job is not placed until this worker has given back another job of the same bus. */
	struct worker *awaited;
	/* This is the first ticket of the same bus, as pool_place() last found. */
	const struct ticket *leader;
};

void pool_init(struct pool *pool, sd_event *loop);

int pool_add(struct pool *pool, struct ticket *ticket);
/* Asks for the job back, closed, once its last order is out. Call pool_place() afterwards. */
void pool_end(struct ticket *ticket);
/* Gives new jobs, which must have had their first orders, to the workers of their buses. */
int pool_place(struct pool *pool);
/* Returns the longest time for which a bus has not moved. Jobs that are ending do not count. */
uint64_t pool_delay(const struct pool *pool, uint64_t now);

void ticket_send(const struct ticket *ticket, const struct job_order *order);
bool tickets_share_a_line(const struct ticket *a, const struct ticket *b);
/* Returns whether a stall holds the job up. */
bool ticket_stuck(const struct ticket *ticket);
