/* SPDX-License-Identifier: MIT */
#include "methods/items_json.h"

#include <stdio.h>

#include "common/hint.h"
#include "config/modes.h"
#include "methods/field_json.h"
#include "methods/params.h"

const struct element *element_find(struct call *call, enum element_kind kind, const char *name)
{
	const struct panel_config *config = call->panel->config;
	const struct layout *layout = config->layout;
	const struct element *element = layout_find(layout, kind, name);
	struct hint hint = { .given = name ? name : "" };

	if (element)
		return element;
	for (size_t i = 0; i < layout->element_count; i++)
		if (layout->elements[i].kind == kind)
			hint_offer(&hint, layout->elements[i].name);
	if (layout->element_count == 0)
		call_fail(call, FAILURE_NOT_FOUND,
			  "panel %s has no layout, so no %s; segpanel map writes one", config->name,
			  group_words[kind]);
	else if (!name || hint.count == 0)
		call_fail(call, FAILURE_NOT_FOUND, "the layout of panel %s has no %s", config->name,
			  group_words[kind]);
	else
		call_fail(call, FAILURE_NOT_FOUND, "panel %s has no %s \"%.64s\"; %s", config->name,
			  element_words[kind], name, hint_text(&hint));
	return NULL;
}

static struct item *add_item(struct call *call, const struct element *element, struct list *items)
{
	struct item *item = item_new(element);

	if (item)
		list_append(items, &item->link);
	else
		call_out_of_memory(call);
	return item;
}

static enum icon_state read_icon(struct call *call, struct param icon)
{
	if (json_object_is_type(icon.value, json_type_boolean))
		return json_object_get_boolean(icon.value) ? ICON_ON : ICON_OFF;
	if (!streq(json_object_get_string(icon.value), "blink"))
		param_refuse(call, icon, "true, false, \"blink\" or null");
	return ICON_BLINK;
}

static void read_element(struct call *call, enum element_kind kind, struct param given,
			 struct list *items)
{
	const struct element *element = element_find(call, kind, given.name);
	struct item *item = element ? add_item(call, element, items) : NULL;

	if (!item)
		return;
	if (!given.value)
		item->unset = true;
	else if (kind == ELEMENT_FIELD)
		field_from_json(call, given.value, item);
	else if (kind == ELEMENT_ICON)
		item->icon = read_icon(call, given);
	else
		item->percent = param_percent(call, given);
}

static void read_group(struct call *call, enum element_kind kind, struct list *items)
{
	static const char *const members[] = { FIELD_MEMBERS, NULL };
	json_object *group = param_object(call, param(call, group_words[kind]));
	struct json_object_iter entry;

	if (!group)
		return;
	json_object_object_foreachC (group, entry) {
		if (kind == ELEMENT_FIELD && json_object_is_type(entry.val, json_type_object))
			param_only(call, entry.val, members);
		if (call_ok(call))
			read_element(call, kind, (struct param){ entry.val, entry.key }, items);
	}
}

static struct bitmap read_position(struct call *call, const char *text)
{
	const struct panel_config *config = call->panel->config;
	struct bitmap one = { 0 };
	struct position position;
	char range[MODES_TEXT_MAX];
	char modules[48] = "";

	if (config->modules > 1)
		snprintf(modules, sizeof(modules), " on each of %zu modules", config->modules);
	if (text && position_parse(text, &position) && bitmap_has(&config->positions, position))
		bitmap_set(&one, position);
	else if (call->restoring)
		return one;
	else if (text && strchr(text, ':'))
		call_fail(call, FAILURE_NOT_FOUND, "panel %s has no position %.64s; it has %s%s",
			  config->name, text,
			  modes_describe(range, config->chip.type->family, &config->positions),
			  modules);
	else
		call_fail(call, FAILURE_PARAMS,
			  "a raw position is COMMON:SEGMENT, such as \"1:2\", not \"%.64s\"",
			  text ? text : "null");
	return one;
}

/* Returns whether the changes only take positions out. */
static bool read_raw_changes(struct call *call, json_object *changes, struct raw *raw)
{
	struct json_object_iter entry;
	bool only_removes = true;

	json_object_object_foreachC (changes, entry) {
		const struct bitmap one = read_position(call, entry.key);
		const bool on = param_bool(call, (struct param){ entry.val, entry.key }, false);

		bitmap_remove(&raw->on, &one);
		bitmap_remove(&raw->off, &one);
		if (entry.val)
			bitmap_add(on ? &raw->on : &raw->off, &one);
		only_removes &= !entry.val;
	}
	return only_removes;
}

/* Without a layout the mode follows what all layers light, so that has to fit one mode. */
static void check_mode(struct call *call, const struct layer *layer, struct bitmap lit)
{
	struct chip_config chip = call->panel->order.setup.chip;

	list_for_each (struct layer, other, &call->panel->layers.list, link) {
		const struct item *item = other == layer ? NULL : layer_item(other, NULL);

		if (item)
			bitmap_add(&lit, &item->raw->on);
	}
	if (!modes_follow(&chip, &lit))
		call_fail(call, FAILURE_NOT_FOUND,
			  "no display mode of the %s has all of these positions at once",
			  chip.type->name);
}

static void read_raw(struct call *call, struct write *write)
{
	const struct layer *layer = write_destination(&call->panel->layers, write);
	const struct param given = param(call, "raw");
	struct item *item = add_item(call, NULL, &write->items);

	if (!item)
		return;
	if (json_object_is_type(given.value, json_type_object)) {
		const struct item *old = layer ? layer_item(layer, NULL) : NULL;

		if (old)
			*item->raw = *old->raw;
		item->unset = read_raw_changes(call, given.value, item->raw);
	} else if (given.value && !json_object_is_type(given.value, json_type_array)) {
		param_refuse(call, given, "an object or a list of positions");
	}
	for (size_t i = 0; i < json_length(given.value); i++) {
		const struct param text = { json_at(given.value, i), "a raw position" };
		const struct bitmap one = read_position(call, param_string(call, text));

		bitmap_add(&item->raw->on, &one);
	}
	item->unset |= bitmap_empty(&item->raw->on) && bitmap_empty(&item->raw->off);
	if (call_ok(call))
		check_mode(call, layer, item->raw->on);
}

void items_from_json(struct call *call, struct write *write)
{
	struct list *items = &write->items;
	const char *field = param_string(call, param(call, "field"));

	if (field || field_members_given(call->params))
		read_element(call, ELEMENT_FIELD, (struct param){ call->params, field }, items);
	for (unsigned kind = 0; group_words[kind]; kind++)
		read_group(call, kind, items);
	/* Raw positions come last, so that they win over the elements of the same write. */
	if (json_has(call->params, "raw"))
		read_raw(call, write);
}

static void add_positions(json_object *object, const struct bitmap *positions, bool on)
{
	char text[POSITION_TEXT_MAX];

	bitmap_for_each (position, positions)
		json_add_bool(object, position_format(text, position), on);
}

static json_object *value_to_json(const struct item *item)
{
	if (item->element->kind == ELEMENT_FIELD)
		return field_to_json(&item->content);
	if (item->element->kind == ELEMENT_BAR)
		return json_number(item->percent);
	return item->icon == ICON_BLINK ? json_object_new_string("blink")
					: json_object_new_boolean(item->icon == ICON_ON);
}

json_object *item_to_json(const struct item *item)
{
	json_object *params = json_object_new_object();
	json_object *group =
		json_add(params, item->element ? group_words[item->element->kind] : "raw",
			 json_object_new_object());

	if (item->element) {
		json_add(group, item->element->name, value_to_json(item));
	} else {
		add_positions(group, &item->raw->on, true);
		add_positions(group, &item->raw->off, false);
	}
	return params;
}
