/* SPDX-License-Identifier: MIT */
#include "methods/events.h"

#include <stdio.h>

#include "methods/methods.h"
#include "methods/params.h"

const char *event_name(enum event_kind kind)
{
	return word_at(event_words, kind);
}

void view_to_json(const struct panel_view *view, json_object *object)
{
	json_add_bool(object, "power", view->power);
	json_add_int(object, "brightness", view->brightness);
	json_add(object, "lit", json_positions(&view->lit));
	json_add(object, "blinking", json_positions(&view->blink));
}

static void add_key(json_object *object, const struct panel *panel, struct key_event key)
{
	char name[NAME_SIZE];
	char raw[KEY_NAME_MAX] = "";

	chip_key_name(panel->config->chip.type, key.key, raw);
	json_add_string(object, "key", panel_key_name(panel->config, key.key, name));
	json_add_string(object, "action", key_action_name(key.action));
	json_add_string(object, "raw", raw);
	json_add_count(object, "seq", panel->key_events);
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
		if (event->kind == EVENT_KEY)
			add_key(object, panel, event->key);
		else
			json_add_count(object, "count", panel->ticks);
		json_add_count(object, "time_us", event->key.time / NS_PER_US);
	}
	return object;
}

static unsigned read_kinds(struct call *call, struct param events)
{
	unsigned kinds = 0;

	if (!events.value)
		return 1U << EVENT_KEY | 1U << EVENT_STATE;
	if (!json_object_is_type(events.value, json_type_array))
		param_refuse(call, events, "a list such as [\"key\"]");
	for (size_t i = 0; i < json_length(events.value); i++) {
		const struct param kind = { json_object_array_get_idx(events.value, i), "event" };

		/* "lost" is always on, so asking for it is no mistake. */
		if (param_require(call, kind) && !streq(json_object_get_string(kind.value), "lost"))
			kinds |= 1U << param_choice(call, kind, event_words, EVENT_KEY);
	}
	return kinds;
}

void method_subscribe(struct call *call)
{
	struct subscription subscription = {
		.kinds = read_kinds(call, param(call, "events")),
		.raw = param_bool(call, param(call, "raw"), false),
	};

	if (!call_ok(call))
		return;
	if (call->panel)
		snprintf(subscription.panel, sizeof(subscription.panel), "%s",
			 call->panel->config->name);
	session_subscribe(call->session, &subscription);
	call->result = json_object_new_object();
}

void method_unsubscribe(struct call *call)
{
	session_subscribe(call->session, &(struct subscription){ 0 });
	call->result = json_object_new_object();
}
