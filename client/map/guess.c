/* SPDX-License-Identifier: MIT */
/* Digits mostly repeat one pattern, moved along the commons or along the segment pins. */
#include <limits.h>

#include "client/map/question.h"

/* After this many misses, it is quicker to find one segment of a digit and guess from there. */
#define BLIND_MISSES_MAX 6

/* A shift is a distance in commons and in segment pins. */
struct shift {
	int common;
	int segment;
};

/* Turns letters from a to g into a shape. Where a type has two halves, both are lit. */
static uint32_t spell(const struct digit_type *type, const char *letters)
{
	uint32_t shape = 0;

	for (int part = 0; part < type->segments; part++)
		if (strchr(letters, type->segment_names[part][0]))
			shape |= bit(part);
	return shape;
}

/*
 * Each segment is lit in a different selection of these shapes, so a digit that shows them all has
 * no two segments swapped. For seven segments they are the characters 4, F and o.
 */
static uint32_t check_shape(const struct digit_type *type, int index)
{
	static const char *const characters[] = { "bcfg", "aefg", "cdeg" };
	uint32_t shape = 0;

	if (bit_length(type->segments) == ARRAY_SIZE(characters))
		return spell(type, characters[index]);
	for (int part = 0; part < type->segments; part++)
		if ((part + 1) >> index & 1)
			shape |= bit(part);
	return shape;
}

static struct shift distance(const struct findings *found, int from, int to)
{
	return (struct shift){ found->spots[to].at.common - found->spots[from].at.common,
			       found->spots[to].at.segment - found->spots[from].at.segment };
}

static int moved(const struct findings *found, int spot, struct shift shift)
{
	const struct position at = found->spots[spot].at;

	return findings_spot_at(found, at.common + shift.common, at.segment + shift.segment);
}

/* Fills in a guess, unless it goes against what is known. */
static bool try_shift(const struct findings *found, int model, struct shift shift, int expected,
		      struct question *question)
{
	int pattern[DIGIT_PARTS_MAX] = { 0 };

	for (int part = 0; part < found->type->segments; part++) {
		pattern[part] = moved(found, findings_segment(found, model, part), shift);
		if (pattern[part] == NO_SPOT ||
		    !findings_allow(found, pattern[part], expected, part))
			return false;
	}
	*question = (struct question){ .kind = ASK_GUESS, .model = model, .expected = expected };
	memcpy(question->pattern, pattern, sizeof(pattern));
	question->shapes[0] = check_shape(found->type, 0);
	for (int part = 0; part < found->type->segments; part++)
		if (question->shapes[0] & bit(part))
			question->lit[question->lit_count++] = pattern[part];
	return true;
}

/* One known segment of a digit says where the rest of the pattern would be. */
static bool guess_from_segment(const struct findings *found, int model, int digit,
			       struct question *question)
{
	if (found->unlike[digit] & bit(model) || findings_digit_complete(found, digit))
		return false;
	for (int part = 0; part < found->type->segments; part++) {
		const int known = findings_segment(found, digit, part);

		if (known != NO_SPOT)
			return try_shift(
				found, model,
				distance(found, findings_segment(found, model, part), known), digit,
				question);
	}
	return false;
}

/* Returns how many commons and segment pins a digit stretches over. */
static struct shift extent(const struct findings *found, int digit)
{
	struct shift size = { 1, 1 };

	for (int a = 0; a < found->type->segments; a++) {
		for (int b = 0; b < found->type->segments; b++) {
			const struct shift apart =
				distance(found, findings_segment(found, digit, a),
					 findings_segment(found, digit, b));

			if (apart.common >= size.common)
				size.common = apart.common + 1;
			if (apart.segment >= size.segment)
				size.segment = apart.segment + 1;
		}
	}
	return size;
}

/* Tries the nearest free place, and prefers one that is a whole number of digits away. */
static bool guess_blindly(const struct findings *found, int model, struct question *question)
{
	const struct shift size = extent(found, model);
	const int first = findings_segment(found, model, 0);
	int best = INT_MAX;

	for (int i = 0; i < found->spot_count; i++) {
		const struct shift shift = distance(found, first, i);
		const bool aligned =
			shift.common % size.common == 0 && shift.segment % size.segment == 0;
		const int cost = abs(shift.common + shift.segment) + (aligned ? 0 : LINES_MAX);

		if (!found->spots[i].guessed_at && !(shift.common && shift.segment) &&
		    cost < best && try_shift(found, model, shift, -1, question))
			best = cost;
	}
	return best < INT_MAX;
}

bool plan_guess(const struct findings *found, struct question *question)
{
	uint32_t models = 0;
	bool unseen = false;

	for (int digit = 0; digit < found->digit_count; digit++) {
		if (findings_digit_complete(found, digit) && !(found->unchecked & bit(digit)))
			models |= bit(digit);
		if (findings_segments_known(found, digit) == 0 && !found->unlike[digit])
			unseen = true;
	}
	for (int model = 0; model < found->digit_count; model++)
		for (int digit = 0; models & bit(model) && digit < found->digit_count; digit++)
			if (guess_from_segment(found, model, digit, question))
				return true;
	if (!unseen || found->blind_misses >= BLIND_MISSES_MAX)
		return false;
	for (int model = 0; model < found->digit_count; model++)
		if (models & bit(model) && guess_blindly(found, model, question))
			return true;
	return false;
}

static void light_shape(const struct findings *found, int digit, uint32_t shape,
			struct question *question)
{
	question->shapes[digit] = shape;
	for (int part = 0; part < found->type->segments; part++) {
		const int spot = findings_segment(found, digit, part);

		if (shape & bit(part) && spot != NO_SPOT)
			question->lit[question->lit_count++] = spot;
	}
}

bool plan_check(const struct findings *found, struct question *question)
{
	if (!found->unchecked)
		return false;
	question->kind = ASK_CHECK;
	/* The first shape was seen when the digit was guessed. */
	for (int digit = 0; digit < found->digit_count; digit++)
		if (findings_digit_complete(found, digit))
			light_shape(found, digit,
				    check_shape(found->type, found->shapes_checked + 1), question);
	return true;
}

bool add_points(const struct findings *found, struct question *question)
{
	const int point = found->type->segments;
	int model = 0;

	while (model < found->digit_count && findings_segment(found, model, point) == NO_SPOT)
		model++;
	if (found->points_guessed || model == found->digit_count)
		return false;
	for (int digit = 0; digit < found->digit_count; digit++) {
		const int spot = moved(found, findings_segment(found, model, point),
				       distance(found, findings_segment(found, model, 0),
						findings_segment(found, digit, 0)));

		if (findings_segment(found, digit, point) != NO_SPOT || spot == NO_SPOT ||
		    found->spots[spot].is.role != ROLE_UNKNOWN)
			continue;
		question->pointed |= bit(digit);
		question->points[digit] = spot;
		question->shapes[digit] |= bit(point);
		question->lit[question->lit_count++] = spot;
	}
	return question->pointed != 0;
}

void plan_final(const struct findings *found, struct question *question)
{
	static const char *const numerals[] = { "abcdef", "bc",	    "abdeg", "abcdg",	"bcfg",
						"acdfg",  "acdefg", "abc",   "abcdefg", "abcdfg" };

	question->kind = ASK_FINAL;
	for (int digit = 0; digit < found->digit_count; digit++)
		light_shape(found, digit, spell(found->type, numerals[(digit + 1) % 10]), question);
	if (!found->digit_count)
		question->lit_count = findings_list_lit(found, question->lit);
}
