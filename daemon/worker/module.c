/* SPDX-License-Identifier: MIT */
#include "worker/module.h"

#include <errno.h>

/*
 * Unplugging an adapter blocks in the kernel until its descriptors are closed, and transfers need
 * not tell that it has gone. So one is closed after each refresh, and after this long at most.
 */
#define ADAPTER_HOLD (3 * NS_PER_S)

enum task {
	TASK_START,
	TASK_UPDATE,
	TASK_REFRESH,
	TASK_FEED,
	TASK_SCAN,
};

static void report_keys(const struct module *module, const struct key_event *events, size_t count)
{
	struct job_report *report = mailbox_draft(&module->context->mailbox);

	for (size_t i = 0; i < count; i++) {
		report->events[report->event_count] = events[i];
		report->events[report->event_count++].module = module->place;
	}
	mailbox_publish(&module->context->mailbox);
}

static void release_keys(struct module *module, uint64_t now)
{
	const struct key_event release = { .time = now,
					   .key = EVERY_KEY,
					   .action = KEY_ACTION_RELEASE };

	if (module->keys.down)
		report_keys(module, &release, 1);
	module->keys = (struct keys){ 0 };
}

void module_fail(struct module *module, const struct error *why, uint64_t now)
{
	release_keys(module, now);
	module->online = false;
	module->error = *why;
	module->next_start = now + RETRY_INTERVAL;
}

/* Takes the module offline for a fault of its own. */
static void blame(struct module *module, const struct error *why, uint64_t now)
{
	module_fail(module, why, now);
	if (module->context->several)
		error_prefix(&module->error, "module %u: ", module->place + 1U);
}

static int reopen(struct module *module, uint64_t now)
{
	if (module->config.adapter[0])
		module->next_release = now + ADAPTER_HOLD;
	return chip_reopen(module->chip);
}

static int run_task(struct module *module, enum task task, uint64_t now, uint64_t *keys)
{
	const struct job_order *order = &module->context->order;
	const bool released = module->config.adapter[0] && module->next_release == NEVER;
	const int r = task == TASK_START || released ? reopen(module, now) : 0;
	struct frame frame;

	if (r < 0)
		return r;
	switch (task) {
	case TASK_START:
		module->started = true;
		frame_cut(&frame, &order->frame, module->place);
		return chip_start(module->chip, &frame);
	case TASK_UPDATE:
		frame_cut(&frame, &order->frame, module->place);
		return chip_update(module->chip, &frame);
	case TASK_REFRESH:
		return chip_refresh(module->chip);
	case TASK_FEED:
		return chip_feed(module->chip);
	case TASK_SCAN:
		return chip_read_keys(module->chip, order->wanted_keys, keys);
	}
	return -EINVAL;
}

static bool failed(enum task task, int result)
{
	return result < 0 && !(task == TASK_SCAN && result == -EAGAIN);
}

/* One lost acknowledge is no outage. A refresh comes first, as the chip may have been reset. */
static int run_task_again(struct module *module, enum task task, uint64_t now, uint64_t *keys)
{
	const int mended = chip_refresh(module->chip);

	if (mended < 0 || task == TASK_REFRESH)
		return mended;

	const int r = run_task(module, task, now, keys);

	return r == 0 ? mended : r;
}

/* Runs a task on the wire, and takes the module offline if it fails twice. */
static int perform(struct module *module, enum task task, uint64_t now, uint64_t *keys)
{
	struct module_context *context = module->context;
	const bool judged = module->online || task == TASK_START;
	int r = run_task(module, task, now, keys);
	const bool again = failed(task, r) && judged && task != TASK_START;

	if (again)
		r = run_task_again(module, task, now, keys);

	const unsigned glitches = chip_take_glitches(module->chip) + (again && r <= 0);

	if (!judged)
		return r;
	if (failed(task, r)) {
		blame(module, chip_error(module->chip), now);
	} else if (glitches || r > 0 || (task == TASK_REFRESH && context->report_refreshes)) {
		struct job_report *report = mailbox_draft(&context->mailbox);

		report->glitches += glitches;
		report->repairs += r > 0;
		mailbox_publish(&context->mailbox);
	}
	return r;
}

void module_set_up(struct module *module, uint64_t now)
{
	const struct job_setup *setup = &module->context->order.setup;
	struct chip_config *config = &module->config;

	module->stale |= module->chip &&
			 (config->mode != setup->chip.mode ||
			  memcmp(&config->used, &setup->chip.used, sizeof(config->used)) != 0 ||
			  memcmp(config->option, setup->chip.option, sizeof(config->option)) != 0);
	chip_config_follow(config, &setup->chip);
	module->next_refresh = after_ms(now, setup->refresh_ms);
	module->next_start = 0;
}

void module_open(struct module *module, uint64_t now)
{
	struct error error;

	if (!module->chip &&
	    chip_open(module->context->board, &module->config, &module->chip, &error) < 0)
		blame(module, &error, now);
}

void module_close(struct module *module)
{
	chip_close(take(module->chip));
	module->started = false;
	module->stale = false;
	module->next_release = NEVER;
}

static void start(struct module *module, uint64_t now)
{
	if (module->stale && module->started && reopen(module, now) >= 0)
		chip_hand_over(module->chip, &module->config);
	if (module->stale)
		module_close(module);
	module_open(module, now);
	if (!module->chip || perform(module, TASK_START, now, NULL) < 0)
		return;
	module->online = true;
	module->next_refresh = after_ms(now, module->context->order.setup.refresh_ms);
	/* A key that is already down makes no edge. */
	module->next_scan = 0;
}

static bool scanning(const struct module *module)
{
	return module->context->order.wanted_keys || module->keys.down || module->keys.changing;
}

static void scan(struct module *module, uint64_t now)
{
	const struct job_setup *setup = &module->context->order.setup;
	const struct chip_traits *traits = &module->config.traits;
	const uint64_t wanted = module->context->order.wanted_keys;
	struct key_timing timing = setup->key_timing;
	struct key_event events[KEYS_MAX];
	uint64_t reading = 0;

	module->next_scan =
		after_ms(now, setup->key_poll_ms ? setup->key_poll_ms : traits->key_poll_ms);
	/* If the main thread is behind, scanning pauses; no event is ever dropped here. */
	if (!mailbox_has_room(&module->context->mailbox) ||
	    (wanted && perform(module, TASK_SCAN, now, &reading) < 0))
		return;
	if (traits->keys_debounced)
		timing.debounce_ms = 0;

	const size_t count = keys_scan(&module->keys, &timing, reading & wanted, now, events);

	if (traits->keys_wake && !module->keys.down && !reading)
		module->next_scan = NEVER;
	module->next_scan = min_u64(module->next_scan, keys_deadline(&module->keys));
	if (count)
		report_keys(module, events, count);
}

static void take_edges(struct module *module, uint64_t now)
{
	struct edges edges = { 0 };

	if (chip_take_edges(module->chip, &edges) < 0) {
		blame(module, chip_error(module->chip), now);
	} else if (!module->config.traits.tick_hz) {
		if (edges.rising || edges.falling)
			module->next_scan = 0;
	} else if (edges.falling && module->place == 0) {
		struct job_report *report = mailbox_draft(&module->context->mailbox);

		report->ticks += edges.falling;
		report->tick_time = now;
		mailbox_publish(&module->context->mailbox);
	}
}

uint64_t module_deadline(const struct module *module)
{
	if (module->stale || module->edges || module->done_feeds != module->context->order.feeds)
		return 0;
	if (!module->online)
		return min_u64(module->next_release, module->next_start);
	return min_u64(min_u64(module->next_release, module->next_refresh),
		       scanning(module) ? module->next_scan : NEVER);
}

int module_edge_fd(const struct module *module)
{
	const struct chip_traits *traits = &module->config.traits;

	/* The descriptor of a line that has gone stays readable for ever. */
	if (!module->online || module->context->order.parked ||
	    !(traits->tick_hz || (traits->keys_wake && scanning(module))))
		return -1;
	return chip_edge_fd(module->chip);
}

static void release_adapter(struct module *module)
{
	chip_release_adapter(module->chip);
	module->next_release = NEVER;
}

void module_attend(struct module *module, uint64_t now)
{
	const struct job_order *order = &module->context->order;

	if (now >= module->next_release)
		release_adapter(module);
	if (module->chip && !order->wanted_keys)
		chip_ignore_keys(module->chip);
	if (module->edges && module->online)
		take_edges(module, now);
	module->edges = false;
	/* The first scan waits for the next round, so that no key is heard before "online". */
	if (module->stale || (!module->online && now >= module->next_start))
		start(module, now);
	else if (module->online && scanning(module) && now >= module->next_scan)
		scan(module, now);
	/* An offline chip is fed too, or its watchdog might reset a board that is healthy. */
	if (module->started && order->feeds != module->done_feeds)
		perform(module, TASK_FEED, now, NULL);
	module->done_feeds = order->feeds;
}

/* An offline chip is drawn too: it may fail its checks and still show what it is sent. */
void module_draw(struct module *module, uint64_t now)
{
	if (module->started)
		perform(module, TASK_UPDATE, now, NULL);
}

void module_refresh(struct module *module, uint64_t now)
{
	perform(module, TASK_REFRESH, now, NULL);
	module->next_refresh = after_ms(now, module->context->order.setup.refresh_ms);
	release_adapter(module);
}

void module_park(struct module *module, uint64_t now)
{
	release_keys(module, now);
	if (!module->chip)
		return;
	chip_stop(module->chip);
	release_adapter(module);
}
