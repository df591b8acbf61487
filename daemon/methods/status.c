/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "build-config.h"
#include "display/compose.h"
#include "methods/events.h"
#include "methods/methods.h"
#include "panel/mount.h"
#include "sim/board.h"

#define VALUE_SIZE (TEXT_MAX + 1)

static void append_word(char value[VALUE_SIZE], const char *prefix, const char *word)
{
	const size_t used = strlen(value);
	const char *space = used ? " " : "";

	/* Only whole words are added, so that no character is cut in two. */
	if (used + strlen(space) + strlen(prefix) + strlen(word) < VALUE_SIZE)
		snprintf(value + used, VALUE_SIZE - used, "%s%s%s", space, prefix, word);
}

static void describe_content(const struct content *content, char value[VALUE_SIZE])
{
	if (content->kind == CONTENT_NUMBER) {
		snprintf(value, VALUE_SIZE, "%.15g%s", content->number.value, content->strings);
		return;
	}
	content_for_each_string (string, content)
		append_word(value, "", string);
}

static void describe_raw(const struct raw *raw, char value[VALUE_SIZE])
{
	char text[POSITION_TEXT_MAX];

	bitmap_for_each (position, &raw->on)
		append_word(value, "", position_format(text, position));
	bitmap_for_each (position, &raw->off)
		append_word(value, "-", position_format(text, position));
}

static void describe_timer(const struct item *item, uint64_t now, json_object *status,
			   char value[VALUE_SIZE])
{
	const struct timer *timer = &item->content.timer;

	timer_text(timer, item_age(item, now), NULL, value);
	json_add_string(status, "timer", timer_words[!timer->counts_down]);
	json_add_count(status, "time_ms", timer_round(timer, item_age(item, now), NS_PER_MS));
	json_add_bool(status, "paused", timer->paused);
	json_add_string(status, "tag", item->content.strings);
}

static void add_remaining(json_object *status, uint64_t end, uint64_t now)
{
	json_add_count(status, "remaining_ms", (end - min_u64(now, end)) / NS_PER_MS);
}

static json_object *item_status(const struct item *item, bool visible, uint64_t now)
{
	static const char *const icon_states[] = { "off", "on", "blink" };
	const struct element *element = item->element;
	json_object *status = json_object_new_object();
	char value[VALUE_SIZE] = "";

	if (!element)
		describe_raw(item->raw, value);
	else if (content_is_timer(&item->content))
		describe_timer(item, now, status, value);
	else if (element->kind == ELEMENT_FIELD)
		describe_content(&item->content, value);
	else if (element->kind == ELEMENT_ICON)
		append_word(value, "", icon_states[item->icon]);
	else
		snprintf(value, sizeof(value), "%g", item->percent);
	json_add_string(status, "kind", element ? element_words[element->kind] : "raw");
	json_add_string(status, "name", element ? element->name : "");
	json_add_string(status, "value", value);
	json_add_bool(status, "visible", visible);
	return status;
}

/* A layer ranks as its highest item does. */
struct ranked_layer {
	const struct layer *layer;
	int priority;
	uint64_t serial;
};

static struct ranked_layer rank(const struct layer *layer)
{
	const struct item *top = NULL;

	list_for_each (struct item, item, &layer->items, link)
		if (item_outranks(item, top))
			top = item;
	return (struct ranked_layer){ layer, top ? top->priority : layer->priority,
				      top ? top->serial : 0 };
}

static json_object *layer_status(struct ranked_layer ranked, const struct layout *layout,
				 const struct item *const *winners)
{
	const struct layer *layer = ranked.layer;
	json_object *status = json_object_new_object();
	const uint64_t now = monotonic_ns();
	const uint64_t end = layer_end(layer);

	json_add_string(status, "name", layer->name);
	json_add_int(status, "priority", ranked.priority);
	json_add_bool(status, "bound", layer->owner != 0);
	if (end != NEVER)
		add_remaining(status, end, now);
	json_add_int(status, "pid", layer->writer.pid);
	json_add_string(status, "program", layer->writer.program);

	json_object *items = json_add(status, "items", json_object_new_array());

	list_for_each (struct item, item, &layer->items, link) {
		/* Raw positions are contested one by one, so as a whole they count as visible. */
		const bool visible =
			!item->element || winners[item->element - layout->elements] == item;
		json_object *entry = json_append(items, item_status(item, visible, now));

		if (item->priority != ranked.priority)
			json_add_int(entry, "priority", item->priority);
		if (item->expires < end)
			add_remaining(entry, item->expires, now);
	}
	return status;
}

static int highest_first(const void *a, const void *b)
{
	const struct ranked_layer *first = a;
	const struct ranked_layer *second = b;

	if (first->priority != second->priority)
		return second->priority - first->priority;
	return (second->serial > first->serial) - (second->serial < first->serial);
}

json_object *panel_layers_status(const struct panel *panel)
{
	/* This is too large for the stack. */
	static const struct item *winners[ELEMENTS_MAX];
	const struct layout *layout = panel->config->layout;
	autofree struct ranked_layer *sorted = calloc(panel->layers.count + 1, sizeof(*sorted));
	size_t count = 0;

	if (!sorted)
		return NULL;
	list_for_each (struct layer, layer, &panel->layers.list, link)
		sorted[count++] = rank(layer);
	qsort(sorted, count, sizeof(*sorted), highest_first);
	compose_winners(&panel->layers, layout, winners);

	json_object *layers = json_object_new_array();

	for (size_t i = 0; i < count; i++)
		json_append(layers, layer_status(sorted[i], layout, winners));
	return layers;
}

static json_object *keys_down_to_json(const struct panel *panel)
{
	json_object *keys = json_object_new_array();
	char name[NAME_SIZE];

	for (unsigned key = 0; key < panel->config->modules * KEYS_MAX; key++)
		if (panel->keys_down[key / KEYS_MAX] >> key % KEYS_MAX & 1)
			json_append_string(keys, panel_key_name(panel->config, key, name));
	return keys;
}

static json_object *model_status(const struct sim_view *view)
{
	json_object *status = json_object_new_object();

	json_add_int(status, "level", view->level);
	json_add_int(status, "tone_hz", view->tone_hz);
	json_add_bool(status, "watchdog_fired", view->watchdog_fired);
	json_add_count(status, "pulses", view->pulses);
	json_add_int(status, "blankings", view->blankings);
	json_add_int(status, "violations", view->violations);
	json_add_string(status, "violation", view->violation ? view->violation : "");
	return status;
}

json_object *panel_status(const struct panel *panel)
{
	json_object *status = json_object_new_object();
	struct panel_view view;
	struct sim_view models;

	panel_look(panel, moment_now(), &view);
	json_add_string(status, "name", panel->config->name);
	json_add_string(status, "chip", chip_type_reported(panel->config->chip.type));
	json_add_string(status, "mode", panel->order.setup.chip.traits.mode);
	json_add_bool(status, "simulated", panel->config->simulate);
	json_add_bool(status, "online", panel->state == PANEL_ONLINE);
	json_add_string(status, "error", panel->error.message);
	json_add_string(status, "remedy", error_remedy(&panel->error));
	json_add_int(status, "layout_checksum", panel->config->layout_checksum);
	view_to_json(&view, status);
	json_add(status, "keys_down", keys_down_to_json(panel));
	json_add_count(status, "errors", panel->errors);
	json_add_count(status, "recoveries", panel->recoveries);
	if (panel->findings.auto_hz)
		json_add_count(status, "auto_speed_hz", panel->findings.auto_hz);
	if (panel->findings.assumed)
		json_add_bool(status, "assumed", true);
	if (mount_look_at_models(panel->mount, &models))
		json_add(status, "sim", model_status(&models));
	return status;
}

void method_status(struct call *call)
{
	const struct panels *panels = call->session->api->panels;

	call->result = json_object_new_object();
	json_add_string(call->result, "version", SEGPANEL_VERSION);
	json_add_int(call->result, "checksum", panels->config->checksum);
	json_add_string(call->result, "state_error", call->session->api->state_error.message);

	json_object *list = json_add(call->result, "panels", json_object_new_array());

	for (size_t i = 0; i < panels->count; i++)
		if (!call->panel || call->panel == panels->panel[i])
			json_add(json_append(list, panel_status(panels->panel[i])), "layers",
				 panel_layers_status(panels->panel[i]));
}
