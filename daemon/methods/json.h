/* SPDX-License-Identifier: MIT */
#pragma once

/* Shorthands for json-c. Without memory they leave a value out; they never crash. */

#include <json.h>

#include "common/util.h"
#include "display/frame.h"

static inline void json_put_pointer(json_object **object)
{
	json_object_put(*object);
}

#define autoput CLEANUP(json_put_pointer)

/* NULL for a member that is missing or null, and if `object` is not an object. */
json_object *json_get(json_object *object, const char *key);
bool json_has(json_object *object, const char *key);
/* 0 for anything but an array. */
size_t json_length(json_object *array);

/* Both take over `value` and return it, or NULL if it could not be added. */
json_object *json_add(json_object *object, const char *key, json_object *value);
json_object *json_append(json_object *array, json_object *value);

void json_add_string(json_object *object, const char *key, const char *value);
void json_add_bool(json_object *object, const char *key, bool value);
void json_add_int(json_object *object, const char *key, int64_t value);
void json_add_count(json_object *object, const char *key, uint64_t value);
void json_append_string(json_object *array, const char *value);

/* Prints as 21.5 where json-c would give 21.499999999999999. */
json_object *json_number(double value);
json_object *json_position(struct position position);
json_object *json_positions(const struct bitmap *positions);

/* On one line. The text lives as long as `value` is unchanged. */
const char *json_text(json_object *value);
