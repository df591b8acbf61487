/* SPDX-License-Identifier: MIT */
#include "common/json_parse.h"

#include <errno.h>

#include "common/utf8.h"

/* A tilde, like any byte over 127, is allowed inside a string and nowhere else in JSON. */
static bool mask_high_bytes(char *text)
{
	bool found = false;

	for (; *text; text++) {
		if ((unsigned char)*text > 127) {
			*text = '~';
			found = true;
		}
	}
	return found;
}

/*
 * Where char is signed, the strict mode of json-c 0.18 takes bytes over 127 for control characters
 * (json-c #875). So strict mode judges a copy without them, and lax mode then reads the original.
 */
int json_parse(const char *text, size_t size, int depth, json_object **value, struct error *error)
{
	*value = NULL;
	if (strlen(text) != size || !utf8_valid(text))
		return error_set(error, -EINVAL, "not UTF-8 text");

	autofree char *copy = strdup(text);
	json_tokener *tokener = copy ? json_tokener_new_ex(depth) : NULL;

	if (!tokener)
		return error_set(error, -ENOMEM, "too large for the memory that is left");

	const bool masked = mask_high_bytes(copy);

	json_tokener_set_flags(tokener, JSON_TOKENER_STRICT);
	*value = json_tokener_parse_ex(tokener, copy, -1);
	if (*value && masked) {
		json_object_put(*value);
		json_tokener_reset(tokener);
		json_tokener_set_flags(tokener, 0);
		*value = json_tokener_parse_ex(tokener, text, -1);
	}

	const enum json_tokener_error fault = json_tokener_get_error(tokener);
	const size_t end = json_tokener_get_parse_end(tokener);

	json_tokener_free(tokener);
	if (fault == json_tokener_error_depth)
		return error_set(error, -E2BIG, "nested deeper than %d levels", depth);
	if (fault != json_tokener_success)
		return error_set(error, -EINVAL, "not JSON: %s at byte %zu",
				 json_tokener_error_desc(fault), end);
	return 0;
}
