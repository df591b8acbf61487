/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <locale.h>
#include <math.h>

#include "common/protocol.h"
#include "lib/handle.h"

struct segpanel_update {
	/* These are the parameters of "set". */
	json_object *params;
	bool out_of_memory;
};

struct segpanel_update *segpanel_update_new(void)
{
	struct segpanel_update *update = calloc(1, sizeof(*update));

	if (!update)
		return NULL;
	update->params = json_object_new_object();
	if (!update->params)
		free(take(update));
	return update;
}

void segpanel_update_free(struct segpanel_update *update)
{
	if (update)
		json_object_put(update->params);
	free(update);
}

/*
 * A mistake is stored where its value would have gone, so that a later value replaces it. It is a
 * NaN, which no true value can be, and prints as its explanation.
 */
static json_object *new_mistake(const char *explanation)
{
	return json_object_new_double_s(NAN, explanation);
}

/* NOLINTNEXTLINE(misc-no-recursion): an update is three objects deep at most */
static const char *find_mistake(json_object *value)
{
	if (json_object_is_type(value, json_type_double) && isnan(json_object_get_double(value)))
		return json_object_get_string(value);
	if (!json_object_is_type(value, json_type_object))
		return NULL;

	struct json_object_iter member;
	const char *mistake = NULL;

	json_object_object_foreachC (value, member)
		mistake = mistake ? mistake : find_mistake(member.val);
	return mistake;
}

int segpanel_apply(struct segpanel *sp, const char *panel, const struct segpanel_update *update)
{
	if (!update || update->out_of_memory)
		return sp_fail_memory(sp);

	const char *mistake = find_mistake(update->params);

	if (mistake)
		return sp_fail(sp, -EINVAL, "invalid_params", "%s", mistake);
	return sp_change(sp, "set", panel, update->params);
}

static void check_memory(struct segpanel_update *update, bool enough)
{
	if (update && !enough)
		update->out_of_memory = true;
}

static json_object *root(const struct segpanel_update *update)
{
	return update ? update->params : NULL;
}

/* This is for a mistake that has no place of its own, and therefore stays. */
static bool require(struct segpanel_update *update, bool condition, const char *mistake)
{
	if (!condition)
		check_memory(update, json_add(root(update), "", new_mistake(mistake)));
	return condition;
}

/* Returns the object of that name, which is added if need be. */
static json_object *child(json_object *parent, const char *name)
{
	if (!json_object_is_type(json_get(parent, name), json_type_object) &&
	    !json_add(parent, name, json_object_new_object()))
		return NULL;
	return json_get(parent, name);
}

static json_object *members(const struct segpanel_update *update, const char *field)
{
	return field ? child(child(root(update), "fields"), field) : root(update);
}

static void drop(json_object *object, const char *name)
{
	if (object)
		json_object_object_del(object, name);
}

static json_object *without_content(json_object *object)
{
	static const char *const content[] = { "text",	       "number",       "precision", "unit",
					       "clock",	       "frames",       "frame_ms",  "once",
					       "countdown_ms", "stopwatch_ms", "tag" };

	for (size_t i = 0; i < ARRAY_SIZE(content); i++)
		drop(object, content[i]);
	return object;
}

static json_object *without_number_style(json_object *object)
{
	drop(object, "zeros");
	drop(object, "hex");
	return object;
}

/* Returns the members of a field, ready for new content that is not a number. */
static json_object *emptied(const struct segpanel_update *update, const char *field)
{
	return without_number_style(without_content(members(update, field)));
}

static json_object *new_word(const char *word, const char *mistake)
{
	return word ? json_object_new_string(word) : new_mistake(mistake);
}

static json_object *new_strings(const char *const *strings, size_t count)
{
	autoput json_object *array = json_object_new_array();

	for (size_t i = 0; i < count; i++) {
		if (!strings[i])
			return new_mistake("a list holds NULL");
		if (!json_append_string(array, strings[i]))
			return NULL;
	}
	return take(array);
}

/* The caller's locale may have a decimal comma. */
static json_object *new_number(double number)
{
	if (!isfinite(number))
		return new_mistake("the number is not finite");

	const locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);

	if (!plain)
		return NULL;

	const locale_t before = uselocale(plain);
	json_object *value = json_number(number);

	freelocale(uselocale(before));
	return value;
}

void segpanel_update_layer(struct segpanel_update *update, const char *layer)
{
	drop(root(update), "layer");
	check_memory(update, json_add_string(root(update), "layer", layer));
}

void segpanel_update_priority(struct segpanel_update *update, int priority)
{
	check_memory(update, json_add_int(root(update), "priority", priority));
}

void segpanel_update_expiry(struct segpanel_update *update, uint32_t for_ms)
{
	check_memory(update, json_add_int(root(update), "for_ms", for_ms));
}

void segpanel_update_bound(struct segpanel_update *update, bool bound)
{
	check_memory(update, json_add_bool(root(update), "bound", bound));
}

void segpanel_update_text(struct segpanel_update *update, const char *field, const char *text)
{
	json_object *object = emptied(update, field);

	check_memory(update,
		     text ? json_add_string(object, "text", text) : json_add_null(object, "text"));
}

void segpanel_update_number(struct segpanel_update *update, const char *field, double number,
			    int precision, const char *unit)
{
	json_object *object = without_content(members(update, field));

	check_memory(update, json_add(object, "number", new_number(number)) &&
				     sp_add_unless_auto(object, "precision", precision) &&
				     json_add_string(object, "unit", unit));
}

void segpanel_update_number_style(struct segpanel_update *update, const char *field, unsigned style)
{
	json_object *object = without_number_style(members(update, field));

	if (style & SEGPANEL_NUMBER_ZEROS)
		check_memory(update, json_add_bool(object, "zeros", true));
	if (style & SEGPANEL_NUMBER_HEX)
		check_memory(update, json_add_bool(object, "hex", true));
	if (style > (SEGPANEL_NUMBER_ZEROS | SEGPANEL_NUMBER_HEX))
		check_memory(update,
			     json_add(object, "hex", new_mistake("there is no such number style")));
}

void segpanel_update_clock(struct segpanel_update *update, const char *field, const char *format)
{
	check_memory(update, json_add(emptied(update, field), "clock",
				      new_word(format, "the clock has no format")));
}

void segpanel_update_frames(struct segpanel_update *update, const char *field,
			    const char *const *frames, size_t count, int frame_ms)
{
	json_object *object = emptied(update, field);

	check_memory(update, json_add(object, "frames", new_strings(frames, count)) &&
				     sp_add_unless_auto(object, "frame_ms", frame_ms));
}

void segpanel_update_once(struct segpanel_update *update, const char *field)
{
	check_memory(update, json_add_bool(members(update, field), "once", true));
}

void segpanel_update_timer(struct segpanel_update *update, const char *field,
			   enum segpanel_timer timer, uint32_t ms, const char *tag)
{
	json_object *object = emptied(update, field);
	json_object *time = word_at(timer_words, timer) ? json_object_new_int64(ms)
							: new_mistake("there is no such timer");

	check_memory(update,
		     json_add(object,
			      timer == SEGPANEL_TIMER_COUNTDOWN ? "countdown_ms" : "stopwatch_ms",
			      time) &&
			     json_add_string(object, "tag", tag));
}

void segpanel_update_align(struct segpanel_update *update, const char *field,
			   enum segpanel_align align)
{
	check_memory(update,
		     json_add(members(update, field), "align",
			      new_word(word_at(align_words, align), "there is no such alignment")));
}

void segpanel_update_scroll(struct segpanel_update *update, const char *field,
			    enum segpanel_scroll scroll, int step_ms, int pause_ms)
{
	json_object *object = members(update, field);

	drop(object, "step_ms");
	drop(object, "pause_ms");
	check_memory(update, json_add(object, "scroll",
				      new_word(word_at(scroll_words, scroll),
					       "there is no such scroll mode")) &&
				     sp_add_unless_auto(object, "step_ms", step_ms) &&
				     sp_add_unless_auto(object, "pause_ms", pause_ms));
}

void segpanel_update_blink(struct segpanel_update *update, const char *field,
			   enum segpanel_blink blink)
{
	json_object *value = (unsigned)blink <= SEGPANEL_BLINK_FIELD
				     ? json_object_new_boolean(blink == SEGPANEL_BLINK_FIELD)
				     : new_word(blink == SEGPANEL_BLINK_COLON ? "colon" : NULL,
						"there is no such blink mode");

	check_memory(update, json_add(members(update, field), "blink", value));
}

void segpanel_update_blink_digits(struct segpanel_update *update, const char *field,
				  const unsigned *digits, size_t count)
{
	json_object *array = json_object_new_array();

	for (size_t i = 0; i < count; i++)
		check_memory(update, json_append(array, json_object_new_int64(digits[i])));
	check_memory(update, json_add(members(update, field), "blink", array));
}

static void put_light(struct segpanel_update *update, const char *group, const char *name,
		      enum segpanel_light light)
{
	if (!require(update, name, "an icon or position has no name"))
		return;

	json_object *object = child(root(update), group);

	if (light == SEGPANEL_LIGHT_UNSET)
		check_memory(update, json_add_null(object, name));
	else if ((unsigned)light <= SEGPANEL_LIGHT_ON)
		check_memory(update, json_add_bool(object, name, light == SEGPANEL_LIGHT_ON));
	else
		check_memory(update,
			     json_add(object, name,
				      new_word(light == SEGPANEL_LIGHT_BLINK ? "blink" : NULL,
					       "there is no such light mode")));
}

void segpanel_update_icon(struct segpanel_update *update, const char *icon,
			  enum segpanel_light light)
{
	put_light(update, "icons", icon, light);
}

void segpanel_update_bar(struct segpanel_update *update, const char *bar, int percent)
{
	if (!require(update, bar, "a bar has no name"))
		return;

	json_object *bars = child(root(update), "bars");

	check_memory(update, percent == SEGPANEL_BAR_UNSET ? json_add_null(bars, bar)
							   : json_add_int(bars, bar, percent));
}

static bool require_raw_is_not(struct segpanel_update *update, enum json_type type)
{
	return require(update, !json_object_is_type(json_get(root(update), "raw"), type),
		       "an update either changes raw positions or replaces them, not both");
}

void segpanel_update_raw(struct segpanel_update *update, const char *position,
			 enum segpanel_light light)
{
	if (require_raw_is_not(update, json_type_array))
		put_light(update, "raw", position, light);
}

void segpanel_update_raw_only(struct segpanel_update *update, const char *const *positions,
			      size_t count)
{
	if (require_raw_is_not(update, json_type_object))
		check_memory(update, json_add(root(update), "raw", new_strings(positions, count)));
}

void segpanel_update_brightness(struct segpanel_update *update, int percent)
{
	check_memory(update, percent == SEGPANEL_AUTO
				     ? json_add_string(root(update), "brightness", "auto")
				     : json_add_int(root(update), "brightness", percent));
}

void segpanel_update_power(struct segpanel_update *update, bool on)
{
	check_memory(update, json_add_bool(root(update), "power", on));
}
