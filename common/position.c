/* SPDX-License-Identifier: MIT */
#include "common/position.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void bitmap_add(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < COMMONS_MAX; i++)
		bitmap->row[i] |= other->row[i];
}

void bitmap_remove(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < COMMONS_MAX; i++)
		bitmap->row[i] &= ~other->row[i];
}

void bitmap_keep(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < COMMONS_MAX; i++)
		bitmap->row[i] &= other->row[i];
}

bool bitmap_empty(const struct bitmap *bitmap)
{
	static const struct bitmap empty;

	return bitmap_equal(bitmap, &empty);
}

bool bitmap_equal(const struct bitmap *a, const struct bitmap *b)
{
	return memcmp(a->row, b->row, sizeof(a->row)) == 0;
}

bool bitmap_seek(const struct bitmap *bitmap, struct position *position)
{
	for (; position->common < COMMONS_MAX; position->common++, position->segment = 0) {
		if (position->segment >= SEGMENTS_MAX)
			continue;

		const uint64_t rest = bitmap->row[position->common] >> position->segment;

		if (rest) {
			position->segment = (uint8_t)(position->segment + __builtin_ctzll(rest));
			return true;
		}
	}
	return false;
}

bool position_parse(const char *text, struct position *position)
{
	char *end;

	if (!isdigit((unsigned char)*text))
		return false;
	const unsigned long common = strtoul(text, &end, 10);
	if (*end != ':' || !isdigit((unsigned char)end[1]))
		return false;
	const unsigned long segment = strtoul(end + 1, &end, 10);
	if (*end || common >= COMMONS_MAX || segment >= SEGMENTS_MAX)
		return false;
	*position = (struct position){ (uint8_t)common, (uint8_t)segment };
	return true;
}

char *position_format(char out[POSITION_TEXT_MAX], struct position position)
{
	snprintf(out, POSITION_TEXT_MAX, "%u:%u", position.common, position.segment);
	return out;
}
