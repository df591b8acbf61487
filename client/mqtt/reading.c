/* SPDX-License-Identifier: MIT */
#include "client/mqtt/reading.h"

#include <errno.h>
#include <math.h>

#include "common/json_parse.h"
#include "common/parse.h"

#define SPACES " \t\r\n"

static bool is_unavailable(const char *text)
{
	return !*text || word_index("unavailable unknown null none nan", text) >= 0;
}

/* What only strtod() would take, such as "0x10", is no number. */
static bool parse_reading(const char *text, double *number)
{
	char *end;

	*number = strtod(text, &end);
	return end != text && !*end && isfinite(*number) && !text[strspn(text, "0123456789.eE+-")];
}

/* A code such as 007 keeps its zeros in a field. */
static bool is_code(const char *text)
{
	return text[0] == '0' && text[1] && !text[strspn(text, "0123456789")];
}

/* Follows a path such as a.b.0.c. A name that has a point in it is found too. */
static bool find_member(json_object **at, const char *path)
{
	while (!json_has(*at, path)) {
		const size_t length = strcspn(path, ".");
		autofree char *name = strndup(path, length);
		int64_t index;

		if (name && json_has(*at, name))
			*at = json_get(*at, name);
		else if (name && parse_integer(name, 0, (int64_t)json_length(*at) - 1, &index))
			*at = json_at(*at, (size_t)index);
		else
			return false;
		if (!path[length])
			return true;
		path += length + 1;
	}
	*at = json_get(*at, path);
	return true;
}

static json_object *field_value(const struct show_settings *show, const char *text)
{
	autoput json_object *value = json_object_new_object();
	double number;

	if (is_code(text) || !parse_reading(text, &number))
		return json_add_string(value, "text", text) ? take(value) : NULL;
	if (json_add(value, "number", json_number(number)) &&
	    json_add_string(value, "unit", show->unit) &&
	    (show->precision < 0 || json_add_int(value, "precision", show->precision)))
		return take(value);
	return NULL;
}

static int convert(const struct show_settings *show, const char *text, json_object **value,
		   struct error *error)
{
	double number;
	const bool is_number = parse_reading(text, &number);
	bool on = number != 0;

	if (strlen(text) > TEXT_MAX)
		return error_set(error, -E2BIG, "the text is longer than %d bytes", TEXT_MAX);
	if (show->kind == ELEMENT_FIELD)
		*value = field_value(show, text);
	else if (show->kind == ELEMENT_BAR && is_number)
		*value = json_number(number < 0 ? 0 : number > 100 ? 100 : number);
	else if (show->kind == ELEMENT_BAR)
		return error_set(error, -EINVAL, "a bar needs a number, not \"%.40s\"", text);
	else if (strcaseeq(text, "blink"))
		*value = json_object_new_string("blink");
	else if (is_number || parse_bool(text, &on))
		*value = json_object_new_boolean(on);
	else
		return error_set(error, -EINVAL,
				 "an icon needs on, off, blink or a number, not \"%.40s\"", text);
	return *value ? 0 : error_set(error, -ENOMEM, "out of memory");
}

int reading_parse(const struct show_settings *show, const char *payload, json_object **value,
		  struct error *error)
{
	autofree char *whole = strdup(payload);
	autoput json_object *parsed = NULL;
	const char *text = whole ? trim(whole, SPACES) : "";

	*value = NULL;
	if (is_unavailable(text))
		return 0;

	const int r = json_parse(text, strlen(text), JSON_TOKENER_DEFAULT_DEPTH, &parsed, error);
	json_object *found = parsed;

	if (show->member && r < 0) {
		error_prefix(error, "the payload is ");
		return r;
	}
	if (show->member && !find_member(&found, show->member))
		return error_set(error, -ENOENT, "the payload has no member %s", show->member);
	if (json_object_is_type(found, json_type_object) ||
	    json_object_is_type(found, json_type_array))
		return error_set(error, -EINVAL,
				 "this is a JSON object or list" REMEDY
				 "name one value in it with the key member");
	/* Without a member, only the quotes of a JSON string are taken off. */
	if (show->member || json_object_is_type(found, json_type_string))
		text = json_object_get_string(found);

	/* Sensors pad the numbers that they format. */
	autofree char *padded = text ? strdup(text) : NULL;

	text = padded ? trim(padded, SPACES) : "";
	return is_unavailable(text) ? 0 : convert(show, text, value, error);
}
