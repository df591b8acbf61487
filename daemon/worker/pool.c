/* SPDX-License-Identifier: MIT */
#include "worker/pool.h"

#include <sys/eventfd.h>

#include "log.h"

#define for_each_ticket(name, pool) list_for_each (struct ticket, name, &(pool)->tickets, link)

static struct mailbox *mailbox_of(const struct ticket *ticket)
{
	return &ticket->job->context.mailbox;
}

void pool_init(struct pool *pool, sd_event *loop)
{
	pool->loop = loop;
	list_init(&pool->tickets);
}

void ticket_send(const struct ticket *ticket, const struct job_order *order)
{
	mailbox_send(mailbox_of(ticket), order);
	if (ticket->worker)
		worker_wake(ticket->worker);
}

static const struct progress *progress_of(const struct ticket *ticket)
{
	static const struct progress none;
	const struct worker *worker = ticket->worker ? ticket->worker : ticket->awaited;

	return worker ? worker_progress(worker) : &none;
}

bool ticket_stuck(const struct ticket *ticket)
{
	return progress_of(ticket)->stalled;
}

uint64_t pool_delay(const struct pool *pool, uint64_t now)
{
	uint64_t longest = 0;

	for_each_ticket (ticket, pool) {
		const uint64_t delay = progress_lacking(progress_of(ticket), now);

		if (ticket->fate != JOB_END && delay > longest)
			longest = delay;
	}
	return longest;
}

static int wake_stuck_tickets(sd_event_source *source, void *userdata)
{
	const struct pool *pool = userdata;

	(void)source;
	for_each_ticket (ticket, pool)
		if (ticket_stuck(ticket))
			eventfd_write(mailbox_of(ticket)->report_fd, 1);
	return 0;
}

static void set_fate(struct ticket *ticket, enum job_fate fate)
{
	ticket->fate = fate;
	mailbox_set_fate(mailbox_of(ticket), fate);
	if (ticket->worker)
		worker_wake(ticket->worker);
}

static void finish(struct ticket *ticket)
{
	list_remove(&ticket->link);
	sd_event_source_disable_unref(ticket->report_source);
	ticket->on_end(ticket);
}

void pool_end(struct ticket *ticket)
{
	/* A job that no worker has ever read an order for has nothing open. */
	if (!ticket->worker && ticket->job->context.order.serial == 0)
		finish(ticket);
	else
		set_fate(ticket, JOB_END);
}

bool tickets_share_a_line(const struct ticket *a, const struct ticket *b)
{
	for (size_t i = 0; i < a->line_count; i++)
		for (size_t j = 0; j < b->line_count; j++)
			if (line_spec_equal(&a->lines[i], &b->lines[j]))
				return true;
	return false;
}

/* Gives `leader` to the ticket and to all that share its lines, directly or through others. */
/* NOLINTNEXTLINE(misc-no-recursion): each ticket is entered once */
static void gather(struct ticket *ticket, const struct ticket *leader)
{
	ticket->leader = leader;
	for_each_ticket (other, ticket->pool)
		if (!other->leader && other->job->context.board == ticket->job->context.board &&
		    (ticket->whole_board || tickets_share_a_line(ticket, other)))
			gather(other, leader);
}

/* Finds a worker that one of the bus's jobs has already, unless an earlier bus keeps it. */
static struct worker *find_worker(const struct ticket *leader)
{
	for_each_ticket (ticket, leader->pool) {
		bool usable = ticket->leader == leader && ticket->worker;

		for_each_ticket (other, leader->pool)
			if (usable && other->worker == ticket->worker && other->leader &&
			    other->leader != leader && other->fate != JOB_MOVE)
				usable = false;
		if (usable)
			return ticket->worker;
	}
	return NULL;
}

/* A reload can join or part buses. No job joins a bus while a second worker has a part of it. */
static int place_bus(struct pool *pool, struct ticket *leader)
{
	struct worker *worker = find_worker(leader);
	struct worker *awaited = NULL;
	bool realtime = false;
	struct list arrivals;

	for_each_ticket (ticket, pool) {
		if (ticket->leader != leader || !ticket->worker || ticket->worker == worker)
			continue;
		if (!awaited || !worker_progress(awaited)->stalled)
			awaited = ticket->worker;
		if (ticket->fate == JOB_STAY)
			set_fate(ticket, JOB_MOVE);
	}

	const int r =
		worker || awaited ? 0 : worker_start(pool->loop, wake_stuck_tickets, pool, &worker);

	list_init(&arrivals);
	for_each_ticket (ticket, pool) {
		if (ticket->leader != leader)
			continue;
		realtime |= ticket->realtime;
		ticket->awaited = awaited;
		if (ticket->worker || !worker || awaited)
			continue;
		ticket->worker = worker;
		list_append(&arrivals, &ticket->job->link);
	}
	if (worker && worker_set_realtime(worker, realtime) < 0)
		log_write(NULL, LOG_NOTICE,
			  "real-time priority is not permitted, so a busy system may make commands "
			  "overrun and be sent again");
	if (!list_empty(&arrivals))
		worker_add(worker, &arrivals);
	return r;
}

int pool_place(struct pool *pool)
{
	int result = 0;

	for_each_ticket (ticket, pool)
		ticket->leader = NULL;
	for_each_ticket (ticket, pool) {
		if (ticket->leader)
			continue;
		gather(ticket, ticket);

		const int r = place_bus(pool, ticket);

		if (r < 0)
			result = r;
	}
	wake_stuck_tickets(NULL, pool);
	return result;
}

static void take_back(struct ticket *ticket)
{
	struct pool *pool = ticket->pool;
	struct worker *worker = take(ticket->worker);
	bool idle = true;

	if (ticket->job->fate == JOB_END)
		finish(ticket);
	else if (ticket->fate == JOB_MOVE)
		set_fate(ticket, JOB_STAY);
	for_each_ticket (other, pool) {
		idle &= other->worker != worker;
		other->awaited = NULL;
	}
	if (idle)
		worker_close(worker);

	const int r = pool_place(pool);

	if (r < 0)
		log_error("cannot start a thread for a bus: %s; reload to try again", strerror(-r));
}

static int on_report(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct ticket *ticket = userdata;
	/* A stall that ends after this has left its mark in the report, or wakes us again. */
	const bool stuck = ticket_stuck(ticket);
	struct job_report report;

	(void)source;
	(void)fd;
	(void)events;
	mailbox_take_report(mailbox_of(ticket), &report);
	if (ticket->fate != JOB_END)
		ticket->on_report(ticket, &report, stuck);
	if (report.returned)
		take_back(ticket);
	return 0;
}

int pool_add(struct pool *pool, struct ticket *ticket)
{
	const int r = sd_event_add_io(pool->loop, &ticket->report_source,
				      mailbox_of(ticket)->report_fd, EPOLLIN, on_report, ticket);

	if (r < 0)
		return r;
	/* Reports come before clients, so that keys are on time whatever else is going on. */
	sd_event_source_set_priority(ticket->report_source, SD_EVENT_PRIORITY_IMPORTANT);
	ticket->pool = pool;
	list_append(&pool->tickets, &ticket->link);
	return 0;
}
