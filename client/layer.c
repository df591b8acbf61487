/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>

#include "client/cli.h"
#include "common/json_util.h"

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
	if (r < 0)
		return r;

	const char *field = field_name(in);

	if (!field)
		field = segpanel_field_name(segpanel_layout_field(layout, 0));
	snprintf(in->bound_panel, NAME_SIZE, "%s", segpanel_layout_panel(layout));
	snprintf(in->bound_field, NAME_SIZE, "%s", field);
	return r;
}

void layer_connect(struct invocation *in)
{
	cli_connect(in);
	if (given(in, OPTION_BOUND))
		report_or_exit(in, watch_panel(in));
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

/* Keeps a bound layer alive until `end` or a signal, or until it cannot be written again. */
static int hold(struct invocation *in, uint64_t end, int status)
{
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

/* Only the daemon knows how long a field plays, and tells it as the time that the item has left. */
static uint64_t end_of_play(struct invocation *in, const char *layer_name)
{
	autofree char *text = NULL;

	if (report(in, cli_ask(in, "status", &text)) != STATUS_DONE)
		return 0;

	autoput json_object *status = json_tokener_parse(text);
	const json_object *layers = json_get(json_at(json_get(status, "panels"), 0), "layers");

	for (size_t i = 0; i < json_length(layers); i++) {
		const json_object *layer = json_at(layers, i);
		const json_object *items = json_get(layer, "items");

		if (!streq(json_get_text(layer, "name"), layer_name))
			continue;
		for (size_t j = 0; j < json_length(items); j++) {
			const json_object *item = json_at(items, j);
			const json_object *timed = json_has(item, "remaining_ms") ? item : layer;
			const uint64_t ms = json_object_get_uint64(json_get(timed, "remaining_ms"));

			if (streq(json_get_text(item, "kind"), "field") &&
			    strcaseeq(json_get_text(item, "name"), in->bound_field))
				return monotonic_ns() + (ms + 1) * NS_PER_MS;
		}
	}
	return 0;
}

int layer_write(struct invocation *in)
{
	const bool bound_once = given(in, OPTION_BOUND) && given(in, OPTION_ONCE);
	const char *layer = in->options[OPTION_LAYER].text;
	char own[NAME_SIZE];

	layer_connect(in);
	/* The layer needs a name by which to find it in the status. */
	if (bound_once && !layer) {
		snprintf(own, sizeof(own), "once-%x-%" PRIx64, (unsigned)getpid(), monotonic_ns());
		layer = own;
		segpanel_update_layer(in->update, layer);
	}

	const int status = report_or_exit(in, segpanel_apply(in->sp, in->panel, in->update));

	if (!given(in, OPTION_BOUND))
		return status;
	return hold(in, bound_once ? end_of_play(in, layer) : deadline_of(in, OPTION_FOR), status);
}
