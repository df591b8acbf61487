/* SPDX-License-Identifier: MIT */
/* Tells listeners of a panel's events, and waiters that its changes have gone out. */
#include "panel/panel.h"

/* This is longer than any chip takes to notice a key and its release. */
#define KEY_WAIT_MS 500

void announce(struct panel_context *context, const struct event *event)
{
	list_for_each (struct listener, listener, &context->listeners, link)
		listener->hear(listener, event);
}

void panel_changed(struct panel *panel)
{
	if (!panel->dirty)
		sd_event_source_set_enabled(panel->draw_source, SD_EVENT_ONESHOT);
	panel->dirty = true;
}

void panel_mark(struct panel *panel, struct mark *mark, uint64_t now)
{
	const struct panel_config *config = panel->config;
	const uint64_t wait_ms = KEY_WAIT_MS + config->key_poll_ms + config->key_timing.debounce_ms;

	panel_changed(panel);
	mark->serial = panel->order.serial + 1;
	mark->keys &= panel->order.wanted_keys;
	mark->deadline = mark->keys ? now + wait_ms * NS_PER_MS : NEVER;
}

bool panel_reached(const struct panel *panel, const struct mark *mark, uint64_t now)
{
	if (panel->context->stopping || (panel->state == PANEL_OFFLINE && panel->chips_online == 0))
		return true;
	return panel->done_serial >= mark->serial &&
	       (((panel->keys_down[mark->module] ^ mark->keys_down) & mark->keys) == 0 ||
		now >= mark->deadline);
}

void panel_wait(struct panel *panel, struct waiter *waiter)
{
	list_append(&panel->waiters, &waiter->link);
	/* It is panel_draw() that sets the timer for the waiter's deadline. */
	if (waiter->mark.deadline != NEVER)
		panel_changed(panel);
}

uint64_t panel_settle_waiters(struct panel *panel, uint64_t now)
{
	uint64_t deadline = NEVER;

	list_for_each (struct waiter, waiter, &panel->waiters, link) {
		if (panel_reached(panel, &waiter->mark, now)) {
			list_remove(&waiter->link);
			waiter->done(waiter, panel->state == PANEL_ONLINE);
		} else if (now < waiter->mark.deadline) {
			deadline = min_u64(deadline, waiter->mark.deadline);
		}
	}
	return deadline;
}
