/* SPDX-License-Identifier: MIT */

/* Everything is read and checked before anything is changed. */

#include <errno.h>
#include <math.h>

#include "methods/items_json.h"
#include "methods/methods.h"
#include "methods/params.h"

static void read_brightness(struct call *call, struct schedule_slot slot,
			    struct panel_settings *settings)
{
	const struct panel_config *config = call->panel->config;
	const struct param brightness = param(call, "brightness");

	if (!brightness.value)
		return;
	if (config->chip.traits.brightness_levels == 0)
		call_fail(call, FAILURE_UNSUPPORTED,
			  "the %s of panel %s has no brightness or contrast control",
			  config->chip.type->name, config->name);
	settings->brightness_set = !streq(json_object_get_string(brightness.value), "auto");
	if (settings->brightness_set) {
		settings->brightness = (uint8_t)lround(param_percent(call, brightness));
		settings->brightness_slot = slot.id;
	}
}

static void read_settings(struct call *call, struct moment now, struct panel_settings *settings)
{
	const struct schedule_slot slot = schedule_look(&call->panel->config->brightness, now);
	const struct param power = param(call, "power");
	const bool on = param_bool(call, power, settings->power);

	read_brightness(call, slot, settings);
	if (!power.value || !slot.off) {
		settings->power = on;
		return;
	}
	/* While the schedule is off, power holds only until its next step, as a brightness does. */
	if (!settings->brightness_set || settings->brightness_slot != slot.id)
		settings->brightness = slot.percent;
	settings->brightness_set = on;
	settings->brightness_slot = slot.id;
	settings->power |= on;
}

/* Returns whether the write gives any field something to show. */
static bool check_fields(struct call *call, const struct write *write, struct moment now)
{
	struct warnings warnings;
	bool found = false;

	warnings.count = 0;
	list_for_each (struct item, item, &write->items, link) {
		if (item_shows_content(item)) {
			content_check(&item->content, item->element, now, &warnings);
			found = true;
		}
	}
	if (warnings.count)
		call->result = json_object_new_array();
	for (size_t i = 0; i < warnings.count; i++)
		json_append_string(call->result, warnings.text[i]);
	return found;
}

void method_set(struct call *call)
{
	struct panel *panel = call->panel;
	const struct moment now = moment_now();
	const struct param priority = param(call, "priority");
	const struct param bound = param(call, "bound");
	struct panel_settings settings = panel->settings;
	CLEANUP(write_free)
	struct write write = {
		.session = call->session->id,
		.writer = call->session->writer,
		.layer = param_name(call, param(call, "layer")),
		.sets_priority = priority.value,
		.priority = (int)param_integer(call, priority, -PRIORITY_MAX, PRIORITY_MAX, 0),
		.sets_bound = bound.value,
		.bound = param_bool(call, bound, false),
		.lifetime = param_lifetime(call, 0),
	};

	list_init(&write.items);
	/* A layer whose time is up must not come back to life with its old items. */
	layers_expire(&panel->layers, now.monotonic);
	panel_changed(panel);
	items_from_json(call, &write);
	read_settings(call, now, &settings);
	if (list_empty(&write.items) && write.lifetime && !write.layer &&
	    (json_get(call->params, "brightness") || json_get(call->params, "power")))
		call_fail(call, FAILURE_PARAMS,
			  "for_ms is for layers; brightness and power stay until they are changed");
	if (!call_ok(call))
		return;

	const bool shows_content = check_fields(call, &write, now);
	const int r = write_apply(&panel->layers, &write, now.monotonic);

	if (r == -ENOSPC)
		call_fail(call, FAILURE_LIMIT,
			  "panel %s has %d layers, which is the limit; clear some",
			  panel->config->name, LAYERS_MAX);
	else if (r < 0)
		call_out_of_memory(call);
	if (r < 0)
		return;
	if (shows_content)
		panel_end_start_text(panel);
	call->session->has_bound_layers |= write.bound;
	panel->settings = settings;
}
