/* SPDX-License-Identifier: MIT */
#include "worker/job.h"

#include <errno.h>
#include <sys/eventfd.h>

#define for_each_module(name, job)                                                                 \
	for (struct module * (name) = (job)->modules; (name) < (job)->modules + (job)->count;      \
	     (name)++)

struct job *job_new(struct board *board, const struct panel_config *config)
{
	const size_t count = config->chip_count;
	autofree struct job *job = calloc(1, sizeof(*job) + count * sizeof(struct module));

	if (!job)
		return NULL;
	job->context.mailbox.report_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (job->context.mailbox.report_fd < 0)
		return NULL;
	pthread_mutex_init(&job->context.mailbox.lock, NULL);
	job->context.board = board;
	job->context.several = count > 1;
	job->backlight = (struct backlight){ .wire.board = board,
					     .line = config->backlight,
					     .active_low = config->backlight_low,
					     .next_try = NEVER };
	job->count = count;
	for (size_t i = 0; i < count; i++)
		job->modules[i] = (struct module){ .context = &job->context,
						   .config = config->chips[i],
						   .place = (uint8_t)(i * config->modules / count),
						   .next_release = NEVER };
	return take(job);
}

void job_free(struct job *job)
{
	close(job->context.mailbox.report_fd);
	pthread_mutex_destroy(&job->context.mailbox.lock);
	free(job);
}

uint64_t job_fetch(struct job *job, uint64_t now)
{
	struct module_context *context = &job->context;
	struct mailbox *mailbox = &context->mailbox;
	const uint64_t wanted_keys = context->order.wanted_keys;
	const uint64_t restarts = context->order.restarts;
	const uint64_t setups = context->order.setups;
	uint64_t deadline = job->backlight.next_try;

	pthread_mutex_lock(&mailbox->lock);
	if (mailbox->order.serial != context->order.serial)
		context->order = mailbox->order;
	job->fate = mailbox->fate;
	pthread_mutex_unlock(&mailbox->lock);

	for_each_module (module, job) {
		if (context->order.setups != setups)
			module_set_up(module, now);
		if (context->order.wanted_keys != wanted_keys)
			module->next_scan = 0;
		if (context->order.restarts != restarts)
			module->stale = true;
		if (!context->order.parked)
			deadline = min_u64(deadline, module_deadline(module));
	}
	return context->order.serial != mailbox->report.serial ? 0 : deadline;
}

void job_open(struct job *job, uint64_t now)
{
	for_each_module (module, job)
		if (now >= module->next_start)
			module_open(module, now);
}

void job_close(struct job *job)
{
	for_each_module (module, job)
		module_close(module);
	wire_close(&job->backlight.wire);
}

static void add_findings(struct chip_findings *all, struct chip_findings one)
{
	all->assumed |= one.assumed;
	if (one.auto_hz && (!all->auto_hz || one.auto_hz < all->auto_hz))
		all->auto_hz = one.auto_hz;
}

/* Reports that the order has gone out, and which chips are online, if that is news. */
static void report_state(struct job *job, uint64_t serial, bool always)
{
	const struct job_report *last = &job->context.mailbox.report;
	struct chip_findings findings = { 0 };
	const struct error *away = NULL;
	size_t online = 0;

	for_each_module (module, job) {
		online += module->online;
		if (!away && !module->online)
			away = &module->error;
		if (module->chip)
			add_findings(&findings, chip_findings(module->chip));
	}
	if (!away && job->backlight.next_try != NEVER)
		away = &job->backlight.error;
	if (!always && serial == last->serial && online == last->chips_online &&
	    last->online == !away && findings.auto_hz == last->findings.auto_hz &&
	    findings.assumed == last->findings.assumed)
		return;

	struct job_report *report = mailbox_draft(&job->context.mailbox);

	report->serial = serial;
	report->chips_online = online;
	report->went_offline |= report->online && away;
	report->online = !away;
	report->findings = findings;
	if (away)
		report->error = *away;
	mailbox_publish(&job->context.mailbox);
}

void job_work(struct job *job, uint64_t now)
{
	const uint64_t serial = job->context.order.serial;
	struct module *oldest = NULL;
	bool retried = false;

	for_each_module (module, job) {
		retried |= !module->online && now >= module->next_start;
		module_attend(module, now);
	}
	/* The modules are drawn back to back, so that a frame shows on all of them at once. */
	if (serial != job->context.mailbox.report.serial)
		for_each_module (module, job)
			module_draw(module, now);
	backlight_set(&job->backlight, job->context.order.frame.power, now);
	if (job->context.order.parked)
		for_each_module (module, job)
			module_park(module, now);
	/* A new attempt may have failed for a new reason. */
	report_state(job, serial, retried);
	/* Only the most overdue module is refreshed, so that the next frame waits for one. */
	for_each_module (module, job)
		if (module->online && now >= module->next_refresh &&
		    (!oldest || module->next_refresh < oldest->next_refresh))
			oldest = module;
	if (oldest && !job->context.order.parked)
		module_refresh(oldest, now);
	report_state(job, serial, false);
}

void job_stalled(struct job *job, uint64_t now)
{
	struct error why;

	error_set(&why, -ETIMEDOUT,
		  "a transfer on its bus took far too long" REMEDY
		  "something may have been holding a line");
	for_each_module (module, job)
		if (module->online)
			module_fail(module, &why, now);
	report_state(job, job->context.mailbox.report.serial, true);
}
