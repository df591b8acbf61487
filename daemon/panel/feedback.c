/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "panel/bus_thread.h"
#include "panel/panel.h"

/* Longer than any chip takes to notice a key and its release. */
#define KEY_WAIT_MS 500

void announce(struct panel_context *context, const struct event *event)
{
	list_for_each (struct listener, listener, &context->listeners, link)
		listener->hear(listener, event);
}

static void announce_kind(const struct panel *panel, enum event_kind kind)
{
	announce(panel->context, &(struct event){ .kind = kind, .panel = panel });
}

struct mark panel_mark(struct panel *panel, uint64_t keys, uint64_t keys_down)
{
	const struct panel_config *config = panel->config;
	const uint64_t wait_ms = KEY_WAIT_MS + config->key_poll_ms + config->key_timing.debounce_ms;

	panel_changed(panel);
	keys &= panel->order.wanted_keys;
	return (struct mark){ panel->order.serial + 1, keys, keys_down,
			      keys ? monotonic_ns() + wait_ms * NS_PER_MS : NEVER };
}

bool panel_reached(const struct panel *panel, const struct mark *mark)
{
	if (panel->state == PANEL_OFFLINE)
		return true;
	return panel->done_serial >= mark->serial &&
	       (((panel->keys_down ^ mark->keys_down) & mark->keys) == 0 ||
		monotonic_ns() >= mark->deadline);
}

void panel_wait(struct panel *panel, struct waiter *waiter)
{
	list_append(&panel->waiters, &waiter->link);
	/* Drawing sets the timer. */
	if (waiter->mark.deadline != NEVER)
		panel_changed(panel);
}

uint64_t panel_settle_waiters(struct panel *panel)
{
	const uint64_t now = monotonic_ns();
	uint64_t deadline = NEVER;

	list_for_each (struct waiter, waiter, &panel->waiters, link) {
		if (panel_reached(panel, &waiter->mark)) {
			list_remove(&waiter->link);
			waiter->done(waiter, panel->state == PANEL_ONLINE);
		} else if (now < waiter->mark.deadline) {
			deadline = min_u64(deadline, waiter->mark.deadline);
		}
	}
	return deadline;
}

/* Listeners get a press first and one release last, whatever the bus thread has seen meanwhile. */
static void pass_key(struct panel *panel, struct key_event key)
{
	const uint64_t bit = UINT64_C(1) << key.key;
	const bool down = panel->keys_down & bit;

	if (down == (key.action == KEY_ACTION_PRESS))
		return;
	if (key.action == KEY_ACTION_PRESS || key.action == KEY_ACTION_RELEASE)
		panel->keys_down ^= bit;
	panel->key_events++;
	announce(panel->context, &(struct event){ EVENT_KEY, panel, key });
}

void panel_release_keys(struct panel *panel)
{
	while (panel->keys_down)
		pass_key(panel, (struct key_event){ monotonic_ns(),
						    (uint8_t)__builtin_ctzll(panel->keys_down),
						    KEY_ACTION_RELEASE, 0 });
}

static void set_online(struct panel *panel)
{
	const bool returned = panel->state == PANEL_OFFLINE;

	if (panel->state == PANEL_ONLINE)
		return;
	panel->state = PANEL_ONLINE;
	panel->error.message[0] = '\0';
	panel->recoveries += returned;
	log_write(&panel->log, returned ? LOG_NOTICE : LOG_INFO,
		  returned ? "back online" : "online");
	announce_kind(panel, EVENT_STATE);
}

static void set_offline(struct panel *panel, const char *why)
{
	error_set(&panel->error, -EIO, "%s", why);
	if (panel->state == PANEL_OFFLINE)
		return;
	panel_release_keys(panel);
	panel->state = PANEL_OFFLINE;
	panel->errors++;
	log_write(&panel->log, LOG_ERR, "offline: %s", why);
	announce_kind(panel, EVENT_STATE);
}

static void count_faults(struct panel *panel, const struct device_report *report)
{
	const unsigned faults = report->glitches + report->repairs;

	if (faults == 0)
		return;
	panel->errors += faults;
	panel->recoveries += faults;
	if (report->repairs)
		log_write(&panel->log, LOG_WARNING,
			  "the chip had lost its contents, as after a brown-out; restored");
	announce_kind(panel, EVENT_COUNTERS);
}

static void announce_view(struct panel *panel)
{
	struct panel_view *old = &panel->announced;
	struct panel_view view;

	panel_look(panel, &view);
	if (bitmap_equal(&view.lit, &old->lit) && bitmap_equal(&view.blink, &old->blink) &&
	    view.power == old->power && view.brightness == old->brightness)
		return;
	*old = view;
	announce_kind(panel, EVENT_FRAME);
}

void panel_collect(struct panel *panel)
{
	struct device_report report;

	device_take_report(panel->device, &report);
	if (panel->bus && bus_thread_busy(panel->bus) >= BUS_STALL)
		set_offline(
			panel,
			"a transfer on its bus is not finishing; something may be holding a line");
	else if (report.online)
		set_online(panel);
	else if (report.serial)
		set_offline(panel, report.error.message);

	if (report.serial)
		panel->done_serial = report.serial;
	for (size_t i = 0; i < report.event_count && panel->state == PANEL_ONLINE; i++)
		pass_key(panel, report.events[i]);
	if (report.ticks) {
		panel->ticks += report.ticks;
		announce(panel->context,
			 &(struct event){ EVENT_TICK, panel, { .time = report.tick_time } });
	}
	count_faults(panel, &report);
	announce_view(panel);
	panel_settle_waiters(panel);
}
