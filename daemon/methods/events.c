/* SPDX-License-Identifier: MIT */
#include "methods/events.h"

void view_to_json(const struct panel_view *view, json_object *object)
{
	json_add_bool(object, "power", view->power);
	json_add_int(object, "brightness", view->brightness);
	json_add(object, "lit", json_positions(&view->lit));
	json_add(object, "blinking", json_positions(&view->blink));
}

static void add_key(json_object *object, const struct panel *panel, struct key_event key)
{
	const unsigned number = (unsigned)key.module * KEYS_MAX + key.key;
	char name[NAME_SIZE];

	json_add_string(object, "key", panel_key_name(panel->config, number, name));
	json_add_string(object, "action", action_words[key.action]);
	json_add_string(object, "raw", panel_raw_key_name(panel->config, number, name));
	json_add_count(object, "seq", panel->key_events);
}

static void add_countdown(json_object *object, const struct event *event)
{
	json_add_string(object, "layer", event->layer->name);
	json_add_string(object, "field", event->item->element->name);
	json_add_string(object, "tag", event->item->content.strings);
	json_add_bool(object, "finished", event->finished);
}

json_object *event_to_json(const struct event *event)
{
	json_object *object = json_object_new_object();
	const struct panel *panel = event->panel;

	if (!panel)
		return object;
	json_add_string(object, "panel", panel->config->name);
	if (event->kind == EVENT_STATE) {
		json_add_bool(object, "online", panel->state == PANEL_ONLINE);
		json_add_string(object, "error", panel->error.message);
	} else if (event->kind == EVENT_FRAME) {
		view_to_json(&panel->announced, object);
	} else {
		if (event->kind == EVENT_COUNTDOWN)
			add_countdown(object, event);
		else if (event->kind == EVENT_KEY)
			add_key(object, panel, event->key);
		else
			json_add_count(object, "count", panel->ticks);
		json_add_count(object, "time_us", event->key.time / NS_PER_US);
	}
	return object;
}
