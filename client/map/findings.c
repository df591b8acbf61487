/* SPDX-License-Identifier: MIT */
#include "client/map/findings.h"

void findings_init(struct findings *found, const struct segpanel_list *positions)
{
	memset(found, 0, sizeof(*found));
	for (size_t i = 0; i < segpanel_list_count(positions) && i < SPOTS_MAX; i++) {
		struct spot *spot = &found->spots[found->spot_count];

		spot->suspect = true;
		if (position_parse(segpanel_list_get(positions, i), &spot->at) &&
		    spot->at.common < COMMONS_MAX)
			found->spot_count++;
	}
}

int findings_spot_at(const struct findings *found, int common, int segment)
{
	for (int i = 0; i < found->spot_count; i++)
		if (found->spots[i].at.common == common && found->spots[i].at.segment == segment)
			return i;
	return NO_SPOT;
}

int findings_find(const struct findings *found, enum role role, const char *name)
{
	for (int i = 0; i < found->spot_count; i++)
		if (found->spots[i].is.role == role && streq(found->spots[i].is.name, name))
			return i;
	return NO_SPOT;
}

int findings_segment(const struct findings *found, int digit, int part)
{
	for (int i = 0; i < found->spot_count; i++) {
		const struct meaning *is = &found->spots[i].is;

		if (is->role == ROLE_SEGMENT && is->digit == digit && is->part == part)
			return i;
	}
	return NO_SPOT;
}

int findings_segments_known(const struct findings *found, int digit)
{
	int known = 0;

	for (int part = 0; part < found->type->segments; part++)
		known += findings_segment(found, digit, part) != NO_SPOT;
	return known;
}

bool findings_digit_complete(const struct findings *found, int digit)
{
	return findings_segments_known(found, digit) == found->type->segments;
}

int findings_count(const struct findings *found, enum role role)
{
	int count = 0;

	for (int i = 0; i < found->spot_count; i++)
		count += found->spots[i].is.role == role;
	return count;
}

int findings_list_lit(const struct findings *found, int spots[SPOTS_MAX])
{
	int count = 0;

	for (int i = 0; i < found->spot_count; i++)
		if (spot_is_lit(&found->spots[i]))
			spots[count++] = i;
	return count;
}

bool findings_allow(const struct findings *found, int spot, int digit, int part)
{
	const int known = findings_segment(found, digit, part);

	return known == NO_SPOT ? found->spots[spot].is.role == ROLE_UNKNOWN : known == spot;
}

void findings_assign(struct findings *found, int spot, struct meaning meaning)
{
	const bool lights = meaning.role != ROLE_NOTHING;

	/* This may be all that the suspects were lighting. */
	if (lights && found->spots[spot].suspect)
		for (int i = 0; i < found->spot_count; i++)
			found->spots[i].suspect = false;
	if (lights)
		found->dark_streak = 0;
	found->spots[spot].is = meaning;
	found->spots[spot].suspect = false;
}

static void reopen(struct spot *spot, bool suspect)
{
	*spot = (struct spot){ .at = spot->at, .suspect = suspect, .guessed_at = true };
}

void findings_forget_digit(struct findings *found, int digit)
{
	for (int i = 0; i < found->spot_count; i++) {
		const struct meaning *is = &found->spots[i].is;

		if ((is->role == ROLE_SEGMENT || is->role == ROLE_COLON) && is->digit == digit)
			reopen(&found->spots[i], true);
		/* The mistake may have been a segment that was overlooked. */
		else if (is->role == ROLE_NOTHING)
			reopen(&found->spots[i], false);
	}
	found->unchecked &= ~bit(digit);
	/* It follows none of the patterns that are left, but may follow one that is learnt anew. */
	for (int other = 0; other < found->digit_count; other++) {
		found->unlike[other] &= ~bit(digit);
		if (findings_digit_complete(found, other))
			found->unlike[digit] |= bit(other);
	}
	found->dark_streak = 0;
}

void findings_resize(struct findings *found, const struct digit_type *type, int digit_count)
{
	const int kept = type == found->type ? digit_count : 0;

	for (struct spot *spot = found->spots; spot < found->spots + found->spot_count; spot++) {
		const bool in_digit = spot->is.role == ROLE_SEGMENT || spot->is.role == ROLE_COLON;

		/* A digit that was not counted may have been answered with "nothing". */
		if (!spot_is_lit(spot) || (in_digit && spot->is.digit >= kept))
			*spot = (struct spot){ .at = spot->at, .suspect = !found->type };
	}
	for (int digit = kept; digit < DIGITS_MAX; digit++)
		found->unchecked &= ~bit(digit);
	memset(found->unlike, 0, sizeof(found->unlike));
	found->blind_misses = found->dark_streak = found->lines_tried = 0;
	found->points_guessed = found->recounting = false;
	found->type = type;
	found->digit_count = digit_count;
}

bool findings_forget_name(struct findings *found, const char *name)
{
	bool named = false;

	for (int i = 0; i < found->spot_count; i++) {
		if (streq(found->spots[i].is.name, name)) {
			reopen(&found->spots[i], true);
			named = true;
		}
	}
	for (int i = 0; !named && i < found->key_count; i++) {
		if (streq(found->keys[i].name, name)) {
			found->keys[i] = found->keys[--found->key_count];
			found->keys_done = false;
			named = true;
		}
	}
	return named;
}
