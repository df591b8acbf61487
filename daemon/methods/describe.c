/* SPDX-License-Identifier: MIT */
#include <libevdev/libevdev.h>

#include "methods/methods.h"

static json_object *position_list(const struct position *positions, size_t count)
{
	json_object *list = json_object_new_array();

	for (size_t i = 0; i < count; i++)
		json_append(list, json_position(positions[i]));
	return list;
}

static json_object *describe_segment(const struct digit *digit, unsigned index)
{
	return digit->present >> index & 1 ? json_position(digit->segment[index])
					   : json_object_new_string("-");
}

static void describe_field(const struct field *field, json_object *object)
{
	const struct field_shape *shape = field_shape(field->font->type);

	json_add_string(object, "type", shape->name);

	json_object *digits = json_add(object, "digits", json_object_new_array());

	for (size_t i = 0; i < field->digit_count; i++) {
		const struct digit *digit = &field->digits[i];
		json_object *entry = json_append(digits, json_object_new_object());
		json_object *segments = json_add(entry, "segments", json_object_new_array());

		for (unsigned segment = 0; segment < shape->segment_count; segment++)
			json_append(segments, describe_segment(digit, segment));
		json_append(segments, describe_segment(digit, DIGIT_POINT));
		json_add(entry, "colon", position_list(digit->colon, digit->colon_count));
	}
}

static json_object *describe_elements(const struct layout *layout, enum element_kind kind)
{
	json_object *list = json_object_new_array();

	for (size_t i = 0; i < layout->element_count; i++) {
		const struct element *element = &layout->elements[i];

		if (element->kind != kind)
			continue;

		json_object *object = json_append(list, json_object_new_object());
		struct bitmap positions = { 0 };

		bitmap_add_element(&positions, element);
		json_add_string(object, "name", element->name);
		if (kind == ELEMENT_FIELD)
			describe_field(&element->field, object);
		else if (kind == ELEMENT_ICON)
			json_add(object, "positions", json_positions(&positions));
		else
			json_add(object, "steps",
				 position_list(element->bar.steps, element->bar.step_count));
	}
	return list;
}

static void describe_keys(const struct panel_config *config, json_object *object)
{
	json_object *keys = json_add(object, "keys", json_object_new_array());
	json_object *raw_keys = json_add(object, "raw_keys", json_object_new_array());

	for (unsigned key = 0; key < config->modules * KEYS_MAX; key++) {
		char raw[NAME_SIZE];
		char name[NAME_SIZE];

		if (!(config->chip.traits.keys >> key % KEYS_MAX & 1))
			continue;
		json_append_string(raw_keys, panel_raw_key_name(config, key, raw));
		if (!(config->keymap.listed >> key % KEYS_MAX & 1))
			continue;

		const uint16_t code = config->keymap.key[key % KEYS_MAX].code;
		const char *code_name = code ? libevdev_event_code_get_name(EV_KEY, code) : NULL;
		json_object *entry = json_append(keys, json_object_new_object());

		json_add_string(entry, "name", panel_key_name(config, key, name));
		json_add_string(entry, "raw", raw);
		json_add_string(entry, "code", code_name ? code_name : "");
	}
}

json_object *panel_description(const struct panel_config *config)
{
	const struct chip_traits *traits = &config->chip.traits;
	json_object *object = json_object_new_object();

	json_add_string(object, "name", config->name);
	json_add_string(object, "chip", chip_type_reported(config->chip.type));
	json_add_bool(object, "simulated", config->simulate);
	json_add_int(object, "brightness_levels", traits->brightness_levels);
	json_add_int(object, "tick_hz", traits->tick_hz);

	json_object *tones = json_add(object, "tones_hz", json_object_new_array());

	for (size_t i = 0; traits->tones_hz && traits->tones_hz[i]; i++)
		json_append(tones, json_object_new_int64(traits->tones_hz[i]));
	for (enum element_kind kind = 0; group_words[kind]; kind++)
		json_add(object, group_words[kind], describe_elements(config->layout, kind));
	describe_keys(config, object);
	json_add_bool(object, "upside_down", config->upside_down);
	json_add(object, "positions", json_positions(&config->positions));
	return object;
}

void method_describe(struct call *call)
{
	call->result = panel_description(call->panel->config);
}
