/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "client/cli.h"

struct segpanel_update *layer_update(const struct invocation *in)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_layer(update, in->options[OPTION_LAYER].text);
	if (given(in, OPTION_PRIORITY))
		segpanel_update_priority(update, in->options[OPTION_PRIORITY].number);
	if (given(in, OPTION_FOR))
		segpanel_update_expiry(update, (uint32_t)in->options[OPTION_FOR].number);
	if (given(in, OPTION_BOUND))
		segpanel_update_bound(update, true);
	return update;
}

/* Notes which panel is being written, and asks to hear of the reloads that could take it away. */
static int watch_panel(struct invocation *in)
{
	CLEANUP(free_layout) struct segpanel_layout *layout = NULL;
	int r = segpanel_subscribe(in->sp, NULL, SEGPANEL_EVENT_RELOAD);

	if (r >= 0)
		r = segpanel_get_layout(in->sp, in->panel, &layout);
	if (r >= 0)
		snprintf(in->bound_panel, NAME_SIZE, "%s", segpanel_layout_panel(layout));
	return r;
}

int layer_connect(struct invocation *in)
{
	const int status = cli_connect(in);

	if (status != STATUS_DONE || !given(in, OPTION_BOUND))
		return status;
	return report(in, watch_panel(in));
}

bool bound_layer_lost(struct invocation *in, const struct segpanel_event *event)
{
	CLEANUP(free_layout) struct segpanel_layout *layout = NULL;
	const enum segpanel_event_type type = segpanel_event_get_type(event);

	if (!given(in, OPTION_BOUND))
		return false;
	if (type == SEGPANEL_EVENT_RELOAD &&
	    segpanel_get_layout(in->sp, in->bound_panel, &layout) == -ENODEV)
		notice("panel %s is gone from the configuration, and the layer with it",
		       in->bound_panel);
	else if (type != SEGPANEL_EVENT_RECONNECTED)
		return false;
	/* If this fails, so does the next write, which says why. */
	watch_panel(in);
	return true;
}

/* Keeps a bound layer alive until a signal or --for ends it, or it has no panel to go to. */
static int hold(struct invocation *in, int status)
{
	const uint64_t end = deadline_of(in, OPTION_FOR);
	const struct segpanel_event *event;
	int r;

	segpanel_set_reconnect(in->sp, true);
	while ((r = segpanel_next_event(in->sp, ms_until(end), &event)) > 0) {
		if (!bound_layer_lost(in, event))
			continue;
		if (given(in, OPTION_ONCE))
			return status;
		r = segpanel_apply(in->sp, in->panel, in->update);
		status = report(in, r);
		if (r < 0 && !daemon_is_away(in))
			return status;
	}
	return r < 0 ? report(in, r) : status;
}

int layer_write(struct invocation *in)
{
	int status = layer_connect(in);

	if (status == STATUS_DONE)
		status = report(in, segpanel_apply(in->sp, in->panel, in->update));
	if (given(in, OPTION_BOUND) && (status == STATUS_DONE || status == STATUS_OFFLINE))
		return hold(in, status);
	return status;
}
