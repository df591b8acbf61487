/* SPDX-License-Identifier: MIT */
/* `set` and `clear`. Everything is read and checked before anything is changed. */

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "methods/items_json.h"
#include "methods/methods.h"
#include "methods/params.h"

#define DEFAULT_LAYER "default"
#define TEMPORARY_LAYER "temporary"

struct destination {
	char name[NAME_SIZE];
	/* NULL until it exists. */
	struct layer *layer;
	int priority;
	uint64_t expires;
	uint64_t owner;
	/* The request says something of the layer itself. */
	bool described;
};

static const char *own_layer(const struct session *session, char name[NAME_SIZE])
{
	snprintf(name, NAME_SIZE, "connection-%" PRIu64, session->id);
	return name;
}

static const char *read_layer_name(struct call *call)
{
	const char *name = param_string(call, param(call, "layer"));

	if (!name || name_valid(name))
		return name;
	param_refuse(call, param(call, "layer"), NAME_RULE);
	return NULL;
}

static void read_destination(struct call *call, uint64_t now, struct destination *to)
{
	const struct param priority = param(call, "priority");
	const struct param bound = param(call, "bound");
	const bool binds = param_bool(call, bound, false);
	const int64_t for_ms = param_integer(call, param(call, "for_ms"), 1, DURATION_MAX_MS, 0);
	const char *name = read_layer_name(call);

	if (!name && binds)
		own_layer(call->session, to->name);
	else
		snprintf(to->name, sizeof(to->name), "%s",
			 name	  ? name
			 : for_ms ? TEMPORARY_LAYER
				  : DEFAULT_LAYER);
	to->layer = layers_find(&call->panel->layers, to->name);
	to->priority = (int)param_integer(call, priority, -PRIORITY_MAX, PRIORITY_MAX,
					  to->layer ? to->layer->priority : 0);
	to->expires = for_ms ? now + (uint64_t)for_ms * NS_PER_MS : NEVER;
	to->owner = binds ? call->session->id : 0;
	if (!bound.value && to->layer)
		to->owner = to->layer->owner;
	to->described = priority.value || bound.value || for_ms;
}

static void read_settings(struct call *call, struct panel_settings *settings)
{
	const struct panel_config *config = call->panel->config;
	const struct param brightness = param(call, "brightness");

	settings->power = param_bool(call, param(call, "power"), settings->power);
	if (!brightness.value)
		return;
	if (config->chip.traits.brightness_levels == 0)
		call_fail(call, FAILURE_UNSUPPORTED,
			  "the %s of panel %s has no brightness or contrast control",
			  config->chip.type->name, config->name);
	settings->brightness_set = !streq(json_object_get_string(brightness.value), "auto");
	if (settings->brightness_set) {
		settings->brightness = (uint8_t)lround(param_percent(call, brightness));
		settings->brightness_slot = schedule_look(&config->brightness, moment_now()).id;
	}
}

static bool make_layer(struct call *call, struct destination *to)
{
	struct layers *layers = &call->panel->layers;
	size_t count = 0;

	list_for_each (struct layer, layer, &layers->list, link)
		count += !layer_from_config(layer);
	if (count >= LAYERS_MAX)
		return call_fail(call, FAILURE_LIMIT,
				 "panel %s has %d layers, which is the limit; clear some",
				 call->panel->config->name, LAYERS_MAX);
	to->layer = layers_add(layers, to->name, to->priority);
	return to->layer || call_out_of_memory(call);
}

static void write_layer(struct call *call, const struct destination *to, struct list *items,
			struct moment now)
{
	struct warnings warnings;

	warnings.count = 0;
	to->layer->priority = to->priority;
	to->layer->expires = to->expires;
	to->layer->owner = to->owner;
	to->layer->writer = call->session->writer;
	call->session->has_bound_layers |= to->owner == call->session->id;
	list_for_each (struct item, item, items, link) {
		if (item->element && item->element->kind == ELEMENT_FIELD && !item->unset) {
			content_check(&item->content, item->element, now, &warnings);
			panel_end_start_text(call->panel);
		}
		layers_put(&call->panel->layers, to->layer, item, now.monotonic);
	}
	if (warnings.count)
		call->result = json_object_new_array();
	for (size_t i = 0; i < warnings.count; i++)
		json_append_string(call->result, warnings.text[i]);
}

void method_set(struct call *call)
{
	const struct moment now = moment_now();
	struct panel_settings settings = call->panel->settings;
	CLEANUP(items_free) struct list items;
	struct destination to;

	list_init(&items);
	/* A layer whose time is up must not come back to life with its old items. */
	layers_expire(&call->panel->layers, now.monotonic);
	panel_changed(call->panel);
	read_destination(call, now.monotonic, &to);
	items_from_json(call, to.layer, &items);
	read_settings(call, &settings);
	if (list_empty(&items) && to.expires != NEVER && !json_get(call->params, "layer") &&
	    (json_get(call->params, "brightness") || json_get(call->params, "power")))
		call_fail(call, FAILURE_PARAMS,
			  "for_ms is for layers; brightness and power stay until they are changed");
	if (!call_ok(call))
		return;

	if (to.described || !list_empty(&items)) {
		if (!to.layer && !make_layer(call, &to))
			return;
		write_layer(call, &to, &items, now);
	}
	call->panel->settings = settings;
}

static bool unnamed(const struct call *call, const struct layer *layer)
{
	char own[NAME_SIZE];

	return streq(layer->name, DEFAULT_LAYER) || streq(layer->name, TEMPORARY_LAYER) ||
	       streq(layer->name, own_layer(call->session, own));
}

void method_clear(struct call *call)
{
	struct panel *panel = call->panel;
	const char *name = read_layer_name(call);
	const bool all = param_bool(call, param(call, "all"), false);

	if (name && all)
		call_fail(call, FAILURE_PARAMS, "give layer or all, not both");
	if (!call_ok(call))
		return;
	list_for_each (struct layer, layer, &panel->layers.list, link)
		if (!layer_from_config(layer) &&
		    (name ? streq(layer->name, name) : all || unnamed(call, layer)))
			layers_remove(&panel->layers, layer);
	if (!name) {
		panel_end_start_text(panel);
		panel->settings.test_until = 0;
	}
	panel_changed(panel);
}
