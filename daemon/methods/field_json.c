/* SPDX-License-Identifier: MIT */
#include "methods/field_json.h"

#include "methods/bounds.h"
#include "methods/params.h"

#define MOTION_MIN_MS 10
#define MOTION_MAX_MS 3600000
/* A hundred years still fit in 64 bits as nanoseconds. */
#define TIMER_MAX_MS (INT64_C(36525) * 24 * 3600 * 1000)

static const char *const members[] = { FIELD_MEMBERS };
/* These are in the order of enum content_kind. */
static const char *const kinds[] = { "text",   "number",       "clock",
				     "frames", "countdown_ms", "stopwatch_ms" };

/* A content member counts even if it is null, which removes the field. */
static bool has_content_member(json_object *object)
{
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		if (json_has(object, kinds[i]))
			return true;
	return false;
}

bool field_members_given(json_object *object)
{
	for (size_t i = 0; i < ARRAY_SIZE(members); i++)
		if (json_get(object, members[i]))
			return true;
	return has_content_member(object);
}

static void read_string(struct call *call, struct param param, size_t limit,
			struct content *content)
{
	const char *text = param_string(call, param);
	const size_t length = text ? strlen(text) : 0;

	if (length > limit)
		call_fail(call, FAILURE_LIMIT, "%s has %zu bytes; the limit is %zu", param.name,
			  length, limit);
	else if (content_add_string(content, text ? text : "") < 0)
		call_out_of_memory(call);
}

static void read_frames(struct call *call, struct param frames, struct content *content)
{
	const size_t count = json_length(frames.value);

	if (count == 0)
		param_refuse(call, frames, "a list of at least one string");
	if (count > FRAMES_MAX)
		call_fail(call, FAILURE_LIMIT, "there are %zu frames; the limit is %d", count,
			  FRAMES_MAX);
	for (size_t i = 0; i < count && call_ok(call); i++) {
		const struct param frame = { json_at(frames.value, i), "a frame" };

		if (param_require(call, frame))
			read_string(call, frame, TEXT_MAX, content);
	}
	if (content->size - count > FRAMES_BYTES_MAX)
		call_fail(call, FAILURE_LIMIT, "the frames have %zu bytes in all; the limit is %d",
			  content->size - count, FRAMES_BYTES_MAX);
}

static void read_blink(struct call *call, struct param blink, const struct field *field,
		       struct content *content)
{
	if (json_object_is_type(blink.value, json_type_boolean))
		content->blink = json_object_get_boolean(blink.value) ? BLINK_FIELD : BLINK_NONE;
	else if (json_object_is_type(blink.value, json_type_array))
		content->blink = BLINK_DIGITS;
	else if (blink.value && streq(json_object_get_string(blink.value), "colon"))
		content->blink = BLINK_COLON;
	else if (blink.value)
		param_refuse(call, blink, "true, false, \"colon\" or a list of digit numbers");

	for (size_t i = 0; i < json_length(blink.value); i++) {
		const struct param digit = { json_at(blink.value, i), "a digit to blink" };
		const int64_t last =
			call->restoring ? FIELD_DIGITS_MAX : (int64_t)field->digit_count;

		param_require(call, digit);

		const int64_t index = param_integer(call, digit, 1, last, 1) - 1;

		content->blink_digits[index / 64] |= UINT64_C(1) << index % 64;
	}
}

/* A member that would be ignored is more likely a mistake than meant. */
static void check_members(struct call *call, json_object *object, enum content_kind kind)
{
	static const struct {
		const char *name;
		enum content_kind kind;
		enum content_kind other;
	} rules[] = {
		{ "precision", CONTENT_NUMBER, CONTENT_NUMBER },
		{ "unit", CONTENT_NUMBER, CONTENT_NUMBER },
		{ "zeros", CONTENT_NUMBER, CONTENT_NUMBER },
		{ "hex", CONTENT_NUMBER, CONTENT_NUMBER },
		{ "frame_ms", CONTENT_FRAMES, CONTENT_FRAMES },
		{ "once", CONTENT_TEXT, CONTENT_FRAMES },
		{ "paused", CONTENT_COUNTDOWN, CONTENT_STOPWATCH },
		{ "tag", CONTENT_COUNTDOWN, CONTENT_STOPWATCH },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
		const bool two = rules[i].other != rules[i].kind;

		if (json_get(object, rules[i].name) && kind != rules[i].kind &&
		    kind != rules[i].other)
			call_fail(call, FAILURE_PARAMS, "%s goes only with %s%s%s", rules[i].name,
				  kinds[rules[i].kind], two ? " or " : "",
				  two ? kinds[rules[i].other] : "");
	}
}

static void read_timer(struct call *call, json_object *object, struct param given,
		       struct content *content)
{
	const struct param tag = member(object, "tag");

	content->timer = (struct timer){
		.ns = (uint64_t)param_integer(call, given, 0, TIMER_MAX_MS, 0) * NS_PER_MS,
		.counts_down = content->kind == CONTENT_COUNTDOWN,
		.paused = param_bool(call, member(object, "paused"), false),
	};
	param_name(call, tag);
	read_string(call, tag, NAME_SIZE, content);
}

static void read_time(struct call *call, struct param param, uint32_t min, uint32_t *ms)
{
	*ms = (uint32_t)param_integer(call, param, min, MOTION_MAX_MS, *ms);
}

static void read_style(struct call *call, json_object *object, struct item *item)
{
	struct content *content = &item->content;

	content->number.precision = (int)param_integer(call, member(object, "precision"), 0,
						       PRECISION_MAX, PRECISION_AUTO);
	content->number.zeros = param_bool(call, member(object, "zeros"), false);
	content->number.hex = param_bool(call, member(object, "hex"), false);
	if (content->number.hex && content->number.precision > 0)
		call_fail(call, FAILURE_PARAMS,
			  "hex shows whole numbers, so it takes no precision");
	content->align = param_choice(call, member(object, "align"), align_words, ALIGN_AUTO);
	content->scroll = param_choice(call, member(object, "scroll"), scroll_words, SCROLL_LOOP);
	read_time(call, member(object, "frame_ms"), MOTION_MIN_MS, &content->frame_ms);
	read_time(call, member(object, "step_ms"), MOTION_MIN_MS, &content->step_ms);
	read_time(call, member(object, "pause_ms"), 0, &content->pause_ms);
	content->once = param_bool(call, member(object, "once"), false);
	read_blink(call, member(object, "blink"), &item->element->field, content);
}

/* Returns the member that gives the content; its value is NULL if there is none. */
static struct param choose_kind(struct call *call, json_object *object, struct content *content)
{
	struct param chosen = { NULL, NULL };

	for (unsigned kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		const struct param given = member(object, kinds[kind]);

		if (!given.value)
			continue;
		if (chosen.value)
			call_fail(call, FAILURE_PARAMS, "give %s or %s for a field, not both",
				  chosen.name, given.name);
		chosen = given;
		content->kind = kind;
	}
	if (!has_content_member(object))
		call_fail(
			call, FAILURE_PARAMS,
			"a field needs text, number, clock, frames, countdown_ms or stopwatch_ms");
	return chosen;
}

void field_from_json(struct call *call, json_object *value, struct item *item)
{
	struct content *content = &item->content;

	if (!json_object_is_type(value, json_type_object)) {
		read_string(call, (struct param){ value, "text" }, TEXT_MAX, content);
		return;
	}

	const struct param given = choose_kind(call, value, content);
	const struct param unit = member(value, "unit");

	item->unset = !given.value;
	if (given.value)
		check_members(call, value, content->kind);
	read_style(call, value, item);
	if (content->kind == CONTENT_NUMBER) {
		content->number.value = param_number(call, given);
		read_string(call, unit, UNIT_MAX, content);
	} else if (content->kind == CONTENT_FRAMES) {
		read_frames(call, given, content);
	} else if (content_is_timer(content)) {
		read_timer(call, value, given, content);
	} else {
		read_string(call, given, TEXT_MAX, content);
	}
}

static json_object *blink_to_json(const struct content *content)
{
	if (content->blink == BLINK_COLON)
		return json_object_new_string("colon");
	if (content->blink != BLINK_DIGITS)
		return json_object_new_boolean(content->blink == BLINK_FIELD);

	json_object *digits = json_object_new_array();

	for (int digit = 0; digit < FIELD_DIGITS_MAX; digit++)
		if (content->blink_digits[digit / 64] >> digit % 64 & 1)
			json_append(digits, json_object_new_int(digit + 1));
	return digits;
}

json_object *field_to_json(const struct content *content)
{
	json_object *object = json_object_new_object();

	if (content->kind == CONTENT_NUMBER) {
		json_add(object, "number", json_number(content->number.value));
		json_add_string(object, "unit", content->strings);
		if (content->number.precision != PRECISION_AUTO)
			json_add_int(object, "precision", content->number.precision);
		if (content->number.zeros)
			json_add_bool(object, "zeros", true);
		if (content->number.hex)
			json_add_bool(object, "hex", true);
	} else if (content->kind == CONTENT_FRAMES) {
		json_object *frames = json_add(object, "frames", json_object_new_array());

		content_for_each_string (frame, content)
			json_append_string(frames, frame);
		json_add_int(object, "frame_ms", content->frame_ms);
	} else if (content_is_timer(content)) {
		json_add_count(object, kinds[content->kind],
			       timer_round(&content->timer, 0, NS_PER_MS));
		json_add_bool(object, "paused", content->timer.paused);
		json_add_string(object, "tag", content->strings[0] ? content->strings : NULL);
	} else {
		json_add_string(object, kinds[content->kind], content->strings);
	}
	if (content->once)
		json_add_bool(object, "once", true);
	json_add_string(object, "align", align_words[content->align]);
	json_add_string(object, "scroll", scroll_words[content->scroll]);
	json_add_int(object, "step_ms", content->step_ms);
	json_add_int(object, "pause_ms", content->pause_ms);
	json_add(object, "blink", blink_to_json(content));
	return object;
}
