/* SPDX-License-Identifier: MIT */
#include "client/mqtt/order.h"

#include <stdio.h>

#include "common/json_parse.h"
#include "common/parse.h"
#include "common/utf8.h"

#define PAYLOAD_MAX (32 * 1024)
#define NESTING_MAX 8
/* These parameters of "set" say how and where to write, or are not kept in a layer. */
#define NOT_CONTENT "panel layer priority for_ms bound brightness power wait"
/* An order that has waited for less than this goes to the daemon with its times as they came. */
#define PROMPT_MS 100

const char *payload_text(const struct mosquitto_message *message, struct error *error)
{
	/* libmosquitto puts a NUL after every payload but an empty one. */
	const char *text = message->payloadlen ? message->payload : "";

	if (message->payloadlen > PAYLOAD_MAX)
		error_set(error, 0, "the payload has %d bytes; the limit is %d",
			  message->payloadlen, PAYLOAD_MAX);
	else if (strlen(text) != (size_t)message->payloadlen || !utf8_valid(text))
		error_set(error, 0, "the payload is not UTF-8 text");
	else
		return text;
	return NULL;
}

bool is_field_member(const char *name)
{
	return word_index(NOT_CONTENT " field fields icons bars raw", name) < 0;
}

static bool has_content(json_object *params)
{
	struct json_object_iter member;

	json_object_object_foreachC (params, member)
		if (word_index(NOT_CONTENT, member.key) < 0)
			return true;
	return false;
}

/* Returns whether any field has this member, other than as false or null. */
static bool any_field_has(json_object *params, const char *name)
{
	json_object *fields = json_get(params, "fields");
	json_object *value = json_get(params, name);
	struct json_object_iter field;

	if (!value && json_object_is_type(fields, json_type_object))
		json_object_object_foreachC (fields, field)
			value = value ? value : json_get(field.val, name);
	return value &&
	       (!json_object_is_type(value, json_type_boolean) || json_object_get_boolean(value));
}

static bool is_passing(json_object *params)
{
	return json_get(params, "for_ms") || any_field_has(params, "once");
}

/* The line end of `echo` or of a file is no part of the text. */
static json_object *text_params(const char *text)
{
	autoput json_object *params = json_object_new_object();
	size_t length = strlen(text);

	while (length > 0 && (text[length - 1] == '\n' || text[length - 1] == '\r'))
		length--;
	if (length ? json_add(params, "text", json_object_new_string_len(text, (int)length)) != NULL
		   : json_add_null(params, "text"))
		return take(params);
	return NULL;
}

/* Bound layers go when this program does, so that nothing outlives its source. */
static bool choose_layer(json_object *params, const struct settings *settings)
{
	const bool passing = is_passing(params);

	json_object_object_del(params, "layer");
	/* Brightness and power alone touch no layer. */
	if (!has_content(params) && !json_has(params, "priority") && !json_has(params, "bound"))
		return true;
	/* In the connection's unnamed layer, each item has a time of its own. */
	return json_add_string(params, "layer", passing ? NULL : settings->layer) &&
	       json_add_bool(params, "bound", true) &&
	       (json_get(params, "priority") ||
		json_add_int(params, "priority", settings->priority + passing));
}

static int read_order(struct order *order, const struct settings *settings, bool retained,
		      struct error *error)
{
	json_object *params = order->params;
	const char *panel = json_object_get_string(json_get(params, "panel"));
	const char *layer = json_object_get_string(json_get(params, "layer"));

	if (!json_object_is_type(params, json_type_object))
		return error_set(error, -1,
				 "the payload must be a JSON object, such as {\"text\":\"HI\"}");
	if (panel && !strcaseeq(panel, order->panel))
		return error_set(error, -1, "the topic chooses the panel, so leave \"panel\" out");
	if (retained && (is_passing(params) || any_field_has(params, "countdown_ms") ||
			 any_field_has(params, "stopwatch_ms")))
		return error_set(error, -1,
				 "a retained message with a time in it is not shown, since its age "
				 "is unknown");
	order->own = !layer || streq(layer, settings->layer);
	if (!order->own && !settings->other_layers)
		return error_set(error, -1,
				 "a message may write only the layer %s, unless mqtt.conf has "
				 "other_layers = yes",
				 settings->layer);
	if (order->own && json_get(params, "for_ms") && !has_content(params))
		return error_set(error, -1,
				 "for_ms needs something to show; brightness and power stay until "
				 "they are changed");
	if (order->own && !choose_layer(params, settings))
		return error_set(error, -1, "out of memory");
	return 0;
}

struct order *order_new(const struct settings *settings, const char *panel, bool plain_text,
			const struct mosquitto_message *message, struct error *error)
{
	const char *text = payload_text(message, error);
	struct order *order = text ? calloc(1, sizeof(*order)) : NULL;

	if (text && !order)
		error_set(error, 0, "out of memory");
	if (!order)
		return NULL;
	list_init(&order->link);
	snprintf(order->panel, sizeof(order->panel), "%s", panel);
	order->arrived = monotonic_ns();
	order->params = plain_text ? text_params(text) : NULL;
	if (!plain_text && json_parse(text, strlen(text), NESTING_MAX, &order->params, error) < 0)
		error_prefix(error, "the payload is ");
	else if (read_order(order, settings, message->retain, error) == 0)
		return order;
	order_free(order);
	return NULL;
}

void order_free(struct order *order)
{
	list_remove(&order->link);
	json_object_put(order->params);
	free(order);
}

static bool same_member(const struct order *a, const struct order *b, const char *name)
{
	return json_object_equal(json_get(a->params, name), json_get(b->params, name));
}

bool order_same_layer(const struct order *a, const struct order *b)
{
	return strcaseeq(a->panel, b->panel) && same_member(a, b, "layer");
}

static bool has_keys_of(const json_object *object, json_object *other)
{
	struct json_object_iter member;

	if (json_object_is_type(other, json_type_object))
		json_object_object_foreachC (other, member)
			if (!json_has(object, member.key))
				return false;
	return true;
}

bool order_covers(const struct order *newer, const struct order *older)
{
	struct json_object_iter member;

	if (!order_same_layer(newer, older) || !same_member(newer, older, "field"))
		return false;
	json_object_object_foreachC (older->params, member)
		if (!json_has(newer->params, member.key) ||
		    !has_keys_of(json_get(newer->params, member.key), member.val))
			return false;
	return true;
}

/* Adds to a member that is a valid time, and returns whether any of that time is left. */
static bool shift(json_object *object, const char *name, int64_t ms)
{
	json_object *member = json_get(object, name);
	const int64_t before = json_object_get_int64(member);

	if (!json_object_is_type(member, json_type_int) || before < 0 || before > UINT32_MAX)
		return true;
	json_object_set_int64(member, before + ms > 0 ? before + ms : 0);
	return before + ms > 0;
}

static void run_timers(json_object *field, int64_t ms)
{
	if (json_get_bool(field, "paused"))
		return;
	shift(field, "countdown_ms", -ms);
	shift(field, "stopwatch_ms", ms);
}

json_object *order_params_now(const struct order *order, uint64_t now)
{
	const int64_t ms = (int64_t)((now - order->arrived) / NS_PER_MS);
	autoput json_object *params = NULL;
	struct json_object_iter field;

	if (json_object_deep_copy(order->params, &params, NULL) < 0 || ms < PROMPT_MS)
		return take(params);
	run_timers(params, ms);
	if (json_object_is_type(json_get(params, "fields"), json_type_object))
		json_object_object_foreachC (json_get(params, "fields"), field)
			run_timers(field.val, ms);
	return shift(params, "for_ms", -ms) ? take(params) : NULL;
}
