/* SPDX-License-Identifier: MIT */
#include "dbus/value.h"

#include <errno.h>

#include "common/utf8.h"
#include "methods/bounds.h"

/* No method could use a longer list, even one of every position. */
#define ENTRIES_MAX (2 * ELEMENTS_MAX)

#define UNREADABLE_TEXT                                                                            \
	"a string has a noncharacter such as U+FFFF, which sd-bus cannot read; leave it out"

char *dbus_text(const char *text)
{
	char *safe = malloc(3 * strlen(text) + 1);
	char *end = safe;

	if (!safe)
		return NULL;
	while (*text) {
		const uint32_t character = utf8_next(&text);
		const bool refused = character == UTF8_INVALID || (character & 0xfffe) == 0xfffe ||
				     (character >= 0xfdd0 && character <= 0xfdef);

		end += utf8_encode(end, refused ? 0xfffd : character);
	}
	*end = '\0';
	return safe;
}

/* NOLINTBEGIN(misc-no-recursion): bounded by NESTING_MAX, and by the shape of our own results */

static json_object *read_value(struct call *call, sd_bus_message *message, unsigned depth);

static json_object *read_basic(struct call *call, sd_bus_message *message, char type)
{
	union {
		const char *s;
		int b;
		uint8_t y;
		int16_t n;
		uint16_t q;
		int32_t i;
		uint32_t u;
		int64_t x;
		uint64_t t;
		double d;
	} value;

	switch (sd_bus_message_read_basic(message, type, &value) > 0 ? type : 0) {
	case 's':
		return json_object_new_string(value.s);
	case 'b':
		return json_object_new_boolean(value.b);
	case 'y':
		return json_object_new_int(value.y);
	case 'n':
		return json_object_new_int(value.n);
	case 'q':
		return json_object_new_int(value.q);
	case 'i':
		return json_object_new_int(value.i);
	case 'u':
		return json_object_new_int64(value.u);
	case 'x':
		return json_object_new_int64(value.x);
	case 't':
		return json_object_new_uint64(value.t);
	case 'd':
		return json_object_new_double(value.d);
	default:
		if (type == 's')
			call_fail(call, FAILURE_PARAMS, UNREADABLE_TEXT);
		else if (type != 'o' || !streq(value.s, "/"))
			call_fail(call, FAILURE_PARAMS, "no parameter has the D-Bus type %c", type);
		return NULL;
	}
}

static void read_entry(struct call *call, sd_bus_message *message, unsigned depth,
		       json_object *object)
{
	const char *key = NULL;
	int r = sd_bus_message_enter_container(message, 0, NULL);

	if (r >= 0)
		r = sd_bus_message_read_basic(message, 's', &key);
	if (r <= 0) {
		call_fail(call, FAILURE_PARAMS,
			  r == -EBADMSG ? UNREADABLE_TEXT
					: "the keys of a dictionary must be strings");
		return;
	}
	json_add_or_null(object, key, read_value(call, message, depth));
	sd_bus_message_exit_container(message);
}

static json_object *read_entries(struct call *call, sd_bus_message *message, bool dictionary,
				 unsigned depth)
{
	json_object *entries = dictionary ? json_object_new_object() : json_object_new_array();

	if (!entries)
		call_out_of_memory(call);
	for (size_t count = 0; call_ok(call) && sd_bus_message_at_end(message, 0) == 0; count++) {
		if (count == ENTRIES_MAX)
			call_fail(call, FAILURE_LIMIT, "a list has more than %d entries",
				  ENTRIES_MAX);
		else if (dictionary)
			read_entry(call, message, depth, entries);
		else
			json_object_array_add(entries, read_value(call, message, depth));
	}
	return entries;
}

static json_object *read_value(struct call *call, sd_bus_message *message, unsigned depth)
{
	const char *contents;
	char type;

	if (depth > NESTING_MAX)
		call_fail(call, FAILURE_LIMIT, "the message is nested deeper than %d levels",
			  NESTING_MAX);
	if (!call_ok(call) || sd_bus_message_peek_type(message, &type, &contents) <= 0) {
		call_fail(call, FAILURE_PARAMS, "an argument is missing");
		return NULL;
	}
	if (type != 'a' && type != 'v')
		return read_basic(call, message, type);

	const bool dictionary = contents[0] == '{';

	if (sd_bus_message_enter_container(message, 0, NULL) < 0) {
		call_out_of_memory(call);
		return NULL;
	}

	json_object *value = type == 'v' ? read_value(call, message, depth + 1)
					 : read_entries(call, message, dictionary, depth + 1);

	sd_bus_message_exit_container(message);
	return value;
}

json_object *dbus_read(struct call *call, sd_bus_message *message)
{
	return read_value(call, message, 0);
}

/* The member's name decides, since an empty list has to have the same type as a full one. */
static const char *list_type(const char *name)
{
	static const char *const of_dictionaries[] = { "panels", "layers", "items",
						       "fields", "digits", "icons",
						       "bars",	 "keys",   NULL };

	if (word_find(of_dictionaries, name) >= 0)
		return "aa{sv}";
	return streq(name, "tones_hz") ? "ax" : "as";
}

static const char *member_type(const char *name, json_object *value)
{
	switch (json_object_get_type(value)) {
	case json_type_boolean:
		return "b";
	case json_type_int:
		return "x";
	case json_type_double:
		return "d";
	case json_type_object:
		return "a{sv}";
	case json_type_array:
		return list_type(name);
	default:
		return "s";
	}
}

static int append_member(sd_bus_message *message, const char *name, json_object *value)
{
	const char *type = member_type(name, value);
	int r = sd_bus_message_open_container(message, 'e', "sv");

	if (r >= 0)
		r = sd_bus_message_append(message, "s", name);
	if (r >= 0)
		r = sd_bus_message_open_container(message, 'v', type);
	if (r >= 0)
		r = dbus_append(message, type, value);
	if (r >= 0)
		r = sd_bus_message_close_container(message);
	return r < 0 ? r : sd_bus_message_close_container(message);
}

static int append_array(sd_bus_message *message, const char *contents, json_object *value)
{
	struct json_object_iter entry;
	int r = sd_bus_message_open_container(message, 'a', contents);

	for (size_t i = 0; i < json_length(value) && r >= 0; i++)
		r = dbus_append(message, contents, json_at(value, i));
	if (json_object_is_type(value, json_type_object))
		json_object_object_foreachC (value, entry)
			if (r >= 0)
				r = append_member(message, entry.key, entry.val);
	return r < 0 ? r : sd_bus_message_close_container(message);
}

static int append_text(sd_bus_message *message, json_object *value)
{
	autofree char *text = dbus_text(value ? json_object_get_string(value) : "");

	return text ? sd_bus_message_append(message, "s", text) : -ENOMEM;
}

int dbus_append(sd_bus_message *message, const char *type, json_object *value)
{
	switch (type[0]) {
	case 'a':
		return append_array(message, type + 1, value);
	case 's':
		return append_text(message, value);
	case 'b':
		return sd_bus_message_append(message, "b", (int)json_object_get_boolean(value));
	case 'u':
		return sd_bus_message_append(message, "u", (uint32_t)json_object_get_int64(value));
	case 'd':
		return sd_bus_message_append(message, "d", json_object_get_double(value));
	default:
		return sd_bus_message_append(message, type, json_object_get_int64(value));
	}
}

/* NOLINTEND(misc-no-recursion) */
