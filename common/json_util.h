/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * Shorthands for json-c, which uses NULL both for JSON's null and for "out of memory". Here a NULL
 * value always means that memory ran out, so nothing is added; json_add_null() adds a real null.
 * Any object or array may be NULL, and reads as empty.
 */

#include <json.h>

#include "common/position.h"
#include "common/util.h"

static inline void json_put_pointer(json_object **object)
{
	json_object_put(*object);
}

#define autoput CLEANUP(json_put_pointer)

/* Returns NULL for a member that is missing or null; json_has() tells the two apart. */
json_object *json_get(const json_object *object, const char *key);
bool json_has(const json_object *object, const char *key);
/* Returns "" for a member that is missing or null. */
const char *json_get_text(const json_object *object, const char *key);
/* These return false or 0 for a member that is missing or null. Any other number is true. */
bool json_get_bool(const json_object *object, const char *key);
int64_t json_get_int(const json_object *object, const char *key);
/* Anything but an array has the length 0, and an index past the end gives NULL. */
size_t json_length(const json_object *array);
json_object *json_at(const json_object *array, size_t index);

/* Both take ownership of `value`. They return it, or NULL if it could not be added. */
json_object *json_add(json_object *object, const char *key, json_object *value);
json_object *json_append(json_object *array, json_object *value);

/* These return false if memory ran out. A NULL string leaves the member out, and is no failure. */
bool json_add_null(json_object *object, const char *key);
/* Takes ownership of `value`. Only here does NULL stand for null, as it does in parsed JSON. */
bool json_add_or_null(json_object *object, const char *key, json_object *value);
bool json_add_string(json_object *object, const char *key, const char *value);
bool json_add_bool(json_object *object, const char *key, bool value);
bool json_add_int(json_object *object, const char *key, int64_t value);
bool json_add_count(json_object *object, const char *key, uint64_t value);
bool json_append_string(json_object *array, const char *value);

/* Prints as 21.5 where json-c would give 21.499999999999999. It needs the C locale. */
json_object *json_number(double value);
json_object *json_position(struct position position);
json_object *json_positions(const struct bitmap *positions);

/* Returns one line, which lives as long as `value` is unchanged, or "null" without memory. */
const char *json_text(json_object *value);
