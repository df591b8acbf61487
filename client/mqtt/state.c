/* SPDX-License-Identifier: MIT */
#include "client/mqtt/state.h"

#include "common/json_parse.h"

#define SETTLE_TIME (50 * NS_PER_MS)

void states_touch(struct states *states)
{
	states->due = min_u64(states->due, monotonic_ns() + SETTLE_TIME);
}

/* `text` is an item's value from the status, or "" if no layer sets it. */
static json_object *element_value(enum element_kind kind, const char *text)
{
	if (kind == ELEMENT_BAR)
		return json_number(strtod(text, NULL));
	if (kind == ELEMENT_ICON && !streq(text, "blink"))
		return json_object_new_boolean(streq(text, "on"));
	return json_object_new_string(text);
}

static void add_visible(json_object *state, const struct segpanel_layer *layer)
{
	const struct segpanel_item *item;

	for (size_t i = 0; (item = segpanel_layer_item(layer, i)); i++)
		for (enum element_kind kind = 0; element_words[kind]; kind++)
			if (segpanel_item_visible(item) &&
			    streq(segpanel_item_kind(item), element_words[kind]))
				json_add(json_get(state, group_words[kind]),
					 segpanel_item_name(item),
					 element_value(kind, segpanel_item_value(item)));
}

static json_object *panel_state(const struct panel *panel, const struct segpanel_panel *status)
{
	json_object *state = json_object_new_object();
	const struct segpanel_layer *layer;
	const char *name;

	json_add_bool(state, "online", segpanel_panel_online(status));
	json_add_bool(state, "power", segpanel_panel_power(status));
	json_add_int(state, "brightness", segpanel_panel_brightness(status));
	for (enum element_kind kind = 0; element_words[kind]; kind++) {
		json_object *group = json_add(state, group_words[kind], json_object_new_object());

		for (size_t i = 0; (name = panel_element(panel, kind, i)); i++)
			json_add(group, name, element_value(kind, ""));
	}
	for (size_t i = 0; (layer = segpanel_panel_layer(status, i)); i++)
		add_visible(state, layer);
	return state;
}

static void send_state(const struct states *states, const char *panel, const char *payload)
{
	char topic[TOPIC_SIZE];

	broker_publish(states->broker, node_topic(topic, states->broker->settings, panel, "state"),
		       payload, true);
}

static void update(struct states *states, const char *panel, json_object *state)
{
	const char *before = json_object_get_string(json_get(states->published, panel));

	if (!state || (before && streq(before, json_text(state))))
		return;
	send_state(states, panel, json_text(state));
	json_add_string(states->published, panel, json_text(state));
}

/* All else in the state stays as it was last known. */
static void mark_offline(struct states *states, const char *panel, const char *payload)
{
	autoput json_object *state = NULL;
	struct error ignored;

	json_parse(payload, strlen(payload), JSON_TOKENER_DEFAULT_DEPTH, &state, &ignored);
	if (json_object_is_type(state, json_type_object) && json_add_bool(state, "online", false))
		update(states, panel, state);
}

void states_run(struct states *states)
{
	struct segpanel_status *status = states->panels->up ? panels_status(states->panels) : NULL;
	const struct segpanel_panel *one;

	states->due = NEVER;
	for (size_t i = 0; status && (one = segpanel_status_panel(status, i)); i++) {
		const struct panel *panel = panels_find(states->panels, segpanel_panel_name(one));
		autoput json_object *state = panel ? panel_state(panel, one) : NULL;

		update(states, segpanel_panel_name(one), state);
	}
	segpanel_status_free(status);
	json_object_object_foreach (states->published, name, payload) {
		const struct panel *panel = panels_find(states->panels, name);

		if (!states->panels->up) {
			mark_offline(states, name, json_object_get_string(payload));
		} else if ((!panel || !streq(panel->name, name)) &&
			   states->broker->state == BROKER_CONNECTED) {
			send_state(states, name, "");
			json_object_object_del(states->published, name);
		}
	}
}

void states_greet(struct states *states)
{
	struct json_object_iter state;
	char topic[TOPIC_SIZE];

	broker_peek(states->broker, node_topic(topic, states->broker->settings, "+", "state"));
	json_object_object_foreachC (states->published, state)
		send_state(states, state.key, json_object_get_string(state.val));
	states_touch(states);
}

void states_found(struct states *states, const char *panel, const char *payload)
{
	if (!json_has(states->published, panel))
		json_add_string(states->published, panel, payload);
	states_touch(states);
}
