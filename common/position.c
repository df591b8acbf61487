/* SPDX-License-Identifier: MIT */
#include "common/position.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void bitmap_add(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < BITMAP_ROWS; i++)
		bitmap->row[i] |= other->row[i];
}

void bitmap_remove(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < BITMAP_ROWS; i++)
		bitmap->row[i] &= ~other->row[i];
}

void bitmap_keep(struct bitmap *bitmap, const struct bitmap *other)
{
	for (size_t i = 0; i < BITMAP_ROWS; i++)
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

void bitmap_add_matrix(struct bitmap *bitmap, const struct matrix *matrix, size_t first,
		       size_t last)
{
	for (size_t module = first; module <= last; module++)
		for (size_t i = 0; i < COMMONS_MAX; i++)
			bitmap->row[module * COMMONS_MAX + i] |= matrix->row[i];
}

struct bitmap bitmap_spread(const struct matrix *matrix, size_t count)
{
	struct bitmap bitmap = { 0 };

	bitmap_add_matrix(&bitmap, matrix, 0, count - 1);
	return bitmap;
}

struct matrix bitmap_fold(const struct bitmap *bitmap)
{
	struct matrix matrix = { 0 };

	for (size_t module = 0; module < MODULES_MAX; module++)
		for (size_t i = 0; i < COMMONS_MAX; i++)
			matrix.row[i] |= bitmap->row[module * COMMONS_MAX + i];
	return matrix;
}

bool matrix_empty(const struct matrix *matrix)
{
	static const struct matrix empty;

	return memcmp(matrix, &empty, sizeof(empty)) == 0;
}

bool bitmap_seek(const struct bitmap *bitmap, struct position *position)
{
	for (; position->common < BITMAP_ROWS; position->common++, position->segment = 0) {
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

/* Reads a number and the character after it, and moves on only if both are there. */
static bool read_part(const char **text, char separator, unsigned long *number)
{
	char *end;
	const unsigned long value = strtoul(*text, &end, 10);

	if (!isdigit((unsigned char)**text) || *end != separator)
		return false;
	*number = value;
	*text = end + 1;
	return true;
}

bool position_parse(const char *text, struct position *position)
{
	unsigned long module = 1;
	unsigned long common;
	unsigned long segment;

	read_part(&text, '/', &module);
	if (!read_part(&text, ':', &common) || !read_part(&text, '\0', &segment) || module < 1 ||
	    module > MODULES_MAX || common >= COMMONS_MAX || segment >= SEGMENTS_MAX)
		return false;
	*position = (struct position){ (uint16_t)((module - 1) * COMMONS_MAX + common),
				       (uint8_t)segment };
	return true;
}

char *position_format(char out[POSITION_TEXT_MAX], struct position position)
{
	const unsigned module = position.common / COMMONS_MAX;
	const unsigned common = position.common % COMMONS_MAX;

	if (module)
		snprintf(out, POSITION_TEXT_MAX, "%u/%u:%u", module + 1, common, position.segment);
	else
		snprintf(out, POSITION_TEXT_MAX, "%u:%u", common, position.segment);
	return out;
}
