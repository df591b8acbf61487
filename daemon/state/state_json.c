/* SPDX-License-Identifier: MIT */
#include "state/state_json.h"

#include <errno.h>
#include <systemd/sd-id128.h>

#include "common/utf8.h"
#include "methods/items_json.h"
#include "methods/params.h"

#define STATE_VERSION 1
/* A double holds every integer up to this one. */
#define INTEGER_MAX (INT64_C(1) << 53)

/* Times are on the monotonic clock, so they mean nothing after another boot. */
static const char *boot_id(char text[SD_ID128_STRING_MAX])
{
	sd_id128_t id = SD_ID128_NULL;

	sd_id128_get_boot(&id);
	return sd_id128_to_string(id, text);
}

static json_object *saved_item(const struct item *item, const struct layer *layer,
			       uint64_t layer_ends)
{
	const struct content *content = &item->content;
	json_object *object = item_to_json(item);

	json_add_count(object, "serial", item->serial);
	if (item->priority != layer->priority)
		json_add_int(object, "priority", item->priority);
	if (item->expires < layer_ends || content->once)
		json_add_count(object, "expires_us", item->expires / NS_PER_US);
	if (content->once || (content_is_timer(content) && !content->timer.paused))
		json_add_count(object, "since_us", item->since / NS_PER_US);
	return object;
}

static json_object *layer_to_json(const struct layer *layer)
{
	json_object *object = json_object_new_object();
	const uint64_t end = layer_end(layer);

	json_add_string(object, "name", layer->name);
	json_add_int(object, "priority", layer->priority);
	if (end != NEVER)
		json_add_count(object, "expires_us", end / NS_PER_US);
	json_add_int(object, "pid", layer->writer.pid);
	json_add_string(object, "program", layer->writer.program);

	json_object *items = json_add(object, "items", json_object_new_array());

	list_for_each (struct item, item, &layer->items, link)
		json_append(items, saved_item(item, layer, end));
	return object;
}

static json_object *panel_to_json(const struct panel *panel)
{
	json_object *object = json_object_new_object();

	json_add_string(object, "name", panel->config->name);
	json_add_bool(object, "power", panel->settings.power);
	if (panel->settings.brightness_set) {
		json_add_int(object, "brightness", panel->settings.brightness);
		json_add_int(object, "brightness_slot", panel->settings.brightness_slot);
	}

	json_object *layers = json_add(object, "layers", json_object_new_array());

	list_for_each (struct layer, layer, &panel->layers.list, link)
		if (!layer_from_config(layer) && !layer->owner)
			json_append(layers, layer_to_json(layer));
	return object;
}

json_object *state_to_json(const struct panels *panels)
{
	json_object *state = json_object_new_object();
	char boot[SD_ID128_STRING_MAX];

	json_add_int(state, "version", STATE_VERSION);
	json_add_string(state, "boot", boot_id(boot));

	json_object *list = json_add(state, "panels", json_object_new_array());

	for (size_t i = 0; i < panels->count; i++)
		json_append(list, panel_to_json(panels->panel[i]));
	return state;
}

static bool usable(const struct call *call)
{
	if (!call_ok(call))
		log_write(&call->panel->log, LOG_WARNING, "skipped a part of the saved state: %s",
			  call->error.message);
	return call_ok(call);
}

/* Returns NEVER for a time that is not there. */
static uint64_t read_time(struct call *call, const char *name)
{
	const int64_t us = param_integer(call, param(call, name), 0, INTEGER_MAX, -1);

	return us < 0 ? NEVER : (uint64_t)us * NS_PER_US;
}

static void restore_item(struct panel *panel, struct layer *layer, json_object *saved,
			 bool same_boot)
{
	struct call call = { .panel = panel, .params = saved, .restoring = true };
	CLEANUP(write_free) struct write write = { .layer = layer->name };
	const int64_t serial = param_integer(&call, param(&call, "serial"), 0, INTEGER_MAX, 0);
	const int64_t priority = param_integer(&call, param(&call, "priority"), -PRIORITY_MAX,
					       PRIORITY_MAX, layer->priority);
	const uint64_t expires = read_time(&call, "expires_us");
	const uint64_t since = read_time(&call, "since_us");

	list_init(&write.items);
	if (param_require(&call, param(&call, "serial")))
		items_from_json(&call, &write);
	if (!usable(&call) || (!same_boot && (expires != NEVER || since != NEVER)))
		return;
	list_for_each (struct item, item, &write.items, link) {
		if (item_shows_content(item))
			panel_end_start_text(panel);
		if (!layers_put(&panel->layers, layer, item, min_u64(since, monotonic_ns())))
			continue;
		item->serial = (uint64_t)serial;
		item->priority = (int)priority;
		item->expires = expires;
	}
	if (panel->layers.serial < (uint64_t)serial)
		panel->layers.serial = (uint64_t)serial;
}

static void restore_layer(struct panel *panel, json_object *saved, bool same_boot)
{
	struct call call = { .panel = panel, .params = saved };
	const char *name = param_name(&call, param(&call, "name"));
	const char *program = param_string(&call, param(&call, "program"));
	const int64_t pid = param_integer(&call, param(&call, "pid"), 0, INT32_MAX, 0);
	const int64_t priority =
		param_integer(&call, param(&call, "priority"), -PRIORITY_MAX, PRIORITY_MAX, 0);
	const uint64_t expires = read_time(&call, "expires_us");
	json_object *items = json_get(saved, "items");

	if (!name || layers_find(&panel->layers, name))
		call_fail(&call, FAILURE_PARAMS, "a layer has no name of its own");
	if (!usable(&call) || (expires != NEVER && (!same_boot || expires <= monotonic_ns())))
		return;

	struct layer *layer = layers_add(&panel->layers, name, (int)priority);

	if (!layer)
		return;
	layer->expires = expires;
	layer->writer.pid = (int32_t)pid;
	utf8_printable(layer->writer.program, sizeof(layer->writer.program),
		       program ? program : "");
	for (size_t i = 0; i < json_length(items); i++)
		restore_item(panel, layer, json_at(items, i), same_boot);
}

static void restore_panel(struct panel *panel, json_object *saved, bool same_boot)
{
	struct call call = { .panel = panel, .params = saved };
	const struct panel_settings settings = {
		.power = param_bool(&call, param(&call, "power"), true),
		.brightness_set = json_get(saved, "brightness"),
		.brightness = (uint8_t)param_integer(&call, param(&call, "brightness"), 0, 100, 0),
		.brightness_slot = param_integer(&call, param(&call, "brightness_slot"),
						 -INTEGER_MAX, INTEGER_MAX, 0),
	};
	json_object *layers = json_get(saved, "layers");

	if (usable(&call))
		panel->settings = settings;
	for (size_t i = 0; i < json_length(layers) && i < LAYERS_MAX; i++)
		restore_layer(panel, json_at(layers, i), same_boot);
	panel_changed(panel);
}

int state_from_json(struct panels *panels, json_object *state, struct error *error)
{
	json_object *version = json_get(state, "version");
	json_object *list = json_get(state, "panels");
	char boot[SD_ID128_STRING_MAX];
	const bool same_boot = streq(json_get_text(state, "boot"), boot_id(boot));

	if (json_object_is_type(version, json_type_int) &&
	    json_object_get_int(version) != STATE_VERSION)
		return error_set(error, -EINVAL, "it has version %d, and this segpaneld reads %d",
				 json_object_get_int(version), STATE_VERSION);
	if (!json_object_is_type(version, json_type_int) ||
	    !json_object_is_type(list, json_type_array))
		return error_set(error, -EINVAL, "it is damaged: it has no version or no panels");

	for (size_t i = 0; i < json_length(list); i++) {
		json_object *saved = json_at(list, i);
		const char *name = json_object_get_string(json_get(saved, "name"));
		struct panel *panel = name ? panels_find(panels, name) : NULL;

		if (panel)
			restore_panel(panel, saved, same_boot);
		else
			log_warning(
				"skipped the saved state of panel %.32s, which is not configured",
				name ? name : "?");
	}
	return 0;
}
