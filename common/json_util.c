/* SPDX-License-Identifier: MIT */
#include "common/json_util.h"

#include <stdio.h>

json_object *json_get(const json_object *object, const char *key)
{
	json_object *value;

	return json_object_object_get_ex(object, key, &value) ? value : NULL;
}

bool json_has(const json_object *object, const char *key)
{
	return json_object_object_get_ex(object, key, NULL);
}

size_t json_length(const json_object *array)
{
	return json_object_is_type(array, json_type_array) ? json_object_array_length(array) : 0;
}

const char *json_get_text(const json_object *object, const char *key)
{
	const char *text = json_object_get_string(json_get(object, key));

	return text ? text : "";
}

bool json_get_bool(const json_object *object, const char *key)
{
	return json_object_get_boolean(json_get(object, key));
}

int64_t json_get_int(const json_object *object, const char *key)
{
	return json_object_get_int64(json_get(object, key));
}

json_object *json_at(const json_object *array, size_t index)
{
	return index < json_length(array) ? json_object_array_get_idx(array, index) : NULL;
}

json_object *json_add(json_object *object, const char *key, json_object *value)
{
	if (object && value && json_object_object_add(object, key, value) == 0)
		return value;
	json_object_put(value);
	return NULL;
}

json_object *json_append(json_object *array, json_object *value)
{
	if (array && value && json_object_array_add(array, value) == 0)
		return value;
	json_object_put(value);
	return NULL;
}

bool json_add_null(json_object *object, const char *key)
{
	return object && json_object_object_add(object, key, NULL) == 0;
}

bool json_add_or_null(json_object *object, const char *key, json_object *value)
{
	return value ? json_add(object, key, value) != NULL : json_add_null(object, key);
}

bool json_add_string(json_object *object, const char *key, const char *value)
{
	return object && (!value || json_add(object, key, json_object_new_string(value)));
}

bool json_add_bool(json_object *object, const char *key, bool value)
{
	return json_add(object, key, json_object_new_boolean(value));
}

bool json_add_int(json_object *object, const char *key, int64_t value)
{
	return json_add(object, key, json_object_new_int64(value));
}

bool json_add_count(json_object *object, const char *key, uint64_t value)
{
	return json_add_int(object, key, (int64_t)value);
}

bool json_append_string(json_object *array, const char *value)
{
	return json_append(array, json_object_new_string(value));
}

json_object *json_number(double value)
{
	char text[32];

	snprintf(text, sizeof(text), "%.15g", value);
	if (strtod(text, NULL) != value)
		snprintf(text, sizeof(text), "%.17g", value);
	return json_object_new_double_s(value, text);
}

json_object *json_position(struct position position)
{
	char text[POSITION_TEXT_MAX];

	return json_object_new_string(position_format(text, position));
}

json_object *json_positions(const struct bitmap *positions)
{
	json_object *array = json_object_new_array();

	bitmap_for_each (position, positions)
		json_append(array, json_position(position));
	return array;
}

const char *json_text(json_object *value)
{
	const char *text = json_object_to_json_string_ext(
		value, JSON_C_TO_STRING_PLAIN | JSON_C_TO_STRING_NOSLASHESCAPE);

	return text ? text : "null";
}
