/* SPDX-License-Identifier: MIT */
/* Follows a worker's reports in the panel's state, and tells the listeners. */
#include <errno.h>

#include "panel/panel.h"

static void announce_kind(const struct panel *panel, enum event_kind kind)
{
	announce(panel->context, &(struct event){ .kind = kind, .panel = panel });
}

/* Listeners get a press first and one release last, whatever the worker has seen meanwhile. */
static void pass_key(struct panel *panel, struct key_event key)
{
	const uint64_t bit = UINT64_C(1) << key.key;
	const bool down = panel->keys_down[key.module] & bit;

	if (down == (key.action == KEY_ACTION_PRESS))
		return;
	if (key.action == KEY_ACTION_PRESS || key.action == KEY_ACTION_RELEASE)
		panel->keys_down[key.module] ^= bit;
	panel->key_events++;
	announce(panel->context, &(struct event){ .kind = EVENT_KEY, .panel = panel, .key = key });
}

static void release_module(struct panel *panel, uint8_t module, uint64_t now)
{
	struct key_event release = { .time = now, .action = KEY_ACTION_RELEASE, .module = module };

	while (panel->keys_down[module]) {
		release.key = (uint8_t)__builtin_ctzll(panel->keys_down[module]);
		pass_key(panel, release);
	}
}

void panel_release_keys(struct panel *panel, uint64_t now)
{
	for (uint8_t module = 0; module < MODULES_MAX; module++)
		release_module(panel, module, now);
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

static void set_offline(struct panel *panel, const struct error *why)
{
	panel->error = *why;
	if (panel->state == PANEL_OFFLINE)
		return;
	panel->state = PANEL_OFFLINE;
	panel->errors++;
	log_write(&panel->log, LOG_ERR, "offline: %s", why->message);
	announce_kind(panel, EVENT_STATE);
}

static void count_faults(struct panel *panel, const struct job_report *report)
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

static void announce_view(struct panel *panel, struct moment now)
{
	struct panel_view *old = &panel->announced;
	struct panel_view view;

	panel_look(panel, now, &view);
	if (bitmap_equal(&view.lit, &old->lit) && bitmap_equal(&view.blink, &old->blink) &&
	    view.power == old->power && view.brightness == old->brightness)
		return;
	*old = view;
	announce_kind(panel, EVENT_FRAME);
}

static void follow_state(struct panel *panel, const struct job_report *report)
{
	if (report->online && !report->went_offline)
		set_online(panel);
	for (size_t i = 0; i < report->event_count; i++) {
		const struct key_event key = report->events[i];

		if (key.key == EVERY_KEY)
			release_module(panel, key.module, key.time);
		else
			pass_key(panel, key);
	}
	/* An outage is told even if it was over before its report was read. */
	if (report->went_offline || (report->serial && !report->online))
		set_offline(panel, &report->error);
	if (report->online)
		set_online(panel);
	panel->chips_online = report->chips_online;
}

static void follow_stall(struct panel *panel, uint64_t now)
{
	struct error why;

	error_set(&why, -ETIMEDOUT,
		  "a transfer on its bus is not finishing" REMEDY
		  "something may be holding a line");
	panel_release_keys(panel, now);
	panel->chips_online = 0;
	set_offline(panel, &why);
}

void panel_collect(struct panel *panel, const struct job_report *report, bool stuck,
		   struct moment now)
{
	if (stuck)
		follow_stall(panel, now.monotonic);
	else
		follow_state(panel, report);
	panel->findings = report->findings;
	if (report->serial)
		panel->done_serial = report->serial;
	if (report->ticks) {
		panel->ticks += report->ticks;
		announce(panel->context, &(struct event){ .kind = EVENT_TICK,
							  .panel = panel,
							  .key.time = report->tick_time });
	}
	count_faults(panel, report);
	announce_view(panel, now);
	panel_settle_waiters(panel, now.monotonic);
}
