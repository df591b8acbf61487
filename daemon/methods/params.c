/* SPDX-License-Identifier: MIT */
#include "methods/params.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "common/hint.h"
#include "common/utf8.h"

bool param_refuse(struct call *call, struct param param, const char *wanted)
{
	return call_fail(call, FAILURE_PARAMS, "%.64s must be %s, not %.64s", param.name, wanted,
			 json_text(param.value));
}

bool param_require(struct call *call, struct param param)
{
	return param.value || call_fail(call, FAILURE_PARAMS, "%s is missing", param.name);
}

static bool refuse_word(struct call *call, const char *what, const char *word,
			const char *const *words)
{
	struct hint hint = { .given = word };

	for (size_t i = 0; words[i]; i++)
		hint_offer(&hint, words[i]);
	return call_fail(call, FAILURE_PARAMS, "unknown %s \"%.64s\"; %s", what, word,
			 hint_text(&hint));
}

bool param_only(struct call *call, json_object *object, const char *const *known)
{
	struct json_object_iter entry;

	if (!object)
		return true;
	json_object_object_foreachC (object, entry)
		if (word_find(known, entry.key) < 0)
			return refuse_word(call, "parameter", entry.key, known);
	return true;
}

static bool has_type(struct call *call, struct param param, json_type type, const char *wanted)
{
	return param.value &&
	       (json_object_is_type(param.value, type) || param_refuse(call, param, wanted));
}

const char *param_string(struct call *call, struct param param)
{
	if (!has_type(call, param, json_type_string, "a string"))
		return NULL;

	const char *text = json_object_get_string(param.value);

	if (strlen(text) == (size_t)json_object_get_string_len(param.value) && utf8_valid(text))
		return text;
	param_refuse(call, param, "UTF-8 without a NUL character");
	return NULL;
}

const char *param_name(struct call *call, struct param param)
{
	const char *name = param_string(call, param);

	return !name || name_valid(name) || param_refuse(call, param, NAME_RULE) ? name : NULL;
}

uint64_t param_lifetime(struct call *call, uint32_t fallback_ms)
{
	return (uint64_t)param_integer(call, param(call, "for_ms"), 1, UINT32_MAX, fallback_ms) *
	       NS_PER_MS;
}

bool param_bool(struct call *call, struct param param, bool fallback)
{
	return has_type(call, param, json_type_boolean, "true or false")
		       ? json_object_get_boolean(param.value)
		       : fallback;
}

/* Anything but a number gives NaN, which is outside every range. */
static double as_number(json_object *value)
{
	return json_object_is_type(value, json_type_int) ||
			       json_object_is_type(value, json_type_double)
		       ? json_object_get_double(value)
		       : NAN;
}

int64_t param_integer(struct call *call, struct param param, int64_t min, int64_t max,
		      int64_t fallback)
{
	const double number = as_number(param.value);
	char wanted[80];

	if (!param.value)
		return fallback;
	if (number >= (double)min && number <= (double)max && number == floor(number))
		return json_object_get_int64(param.value);
	snprintf(wanted, sizeof(wanted), "a whole number from %" PRId64 " to %" PRId64, min, max);
	param_refuse(call, param, wanted);
	return fallback;
}

double param_number(struct call *call, struct param param)
{
	const double number = as_number(param.value);

	if (isfinite(number))
		return number;
	param_refuse(call, param, "a finite number");
	return 0;
}

double param_percent(struct call *call, struct param param)
{
	const double number = as_number(param.value);

	if (number >= 0 && number <= 100)
		return number;
	param_refuse(call, param, "a percentage from 0 to 100");
	return 0;
}

unsigned param_choice(struct call *call, struct param param, const char *const *choices,
		      unsigned fallback)
{
	const char *word = param_string(call, param);
	const int index = word ? word_find(choices, word) : -1;

	if (word && index < 0)
		refuse_word(call, param.name, word, choices);
	return index < 0 ? fallback : (unsigned)index;
}

json_object *param_object(struct call *call, struct param param)
{
	return has_type(call, param, json_type_object, "an object") ? param.value : NULL;
}
