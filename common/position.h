/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#define COMMONS_MAX 16
#define SEGMENTS_MAX 64
/* Room for "15:63" and its NUL. */
#define POSITION_TEXT_MAX 8

/* A crossing of a common and a segment, by the numbers on the chip's pins. */
struct position {
	uint8_t common;
	uint8_t segment;
};

/* A set of positions: bit S of row[C] is C:S. */
struct bitmap {
	uint64_t row[COMMONS_MAX];
};

static inline bool bitmap_has(const struct bitmap *bitmap, struct position position)
{
	return bitmap->row[position.common] >> position.segment & 1;
}

static inline void bitmap_set(struct bitmap *bitmap, struct position position)
{
	bitmap->row[position.common] |= UINT64_C(1) << position.segment;
}

void bitmap_add(struct bitmap *bitmap, const struct bitmap *other);
void bitmap_remove(struct bitmap *bitmap, const struct bitmap *other);
void bitmap_keep(struct bitmap *bitmap, const struct bitmap *other);
bool bitmap_empty(const struct bitmap *bitmap);
bool bitmap_equal(const struct bitmap *a, const struct bitmap *b);

/* Moves `position` to the first member at or after it; false if there is none. */
bool bitmap_seek(const struct bitmap *bitmap, struct position *position);

#define bitmap_for_each(name, bitmap)                                                              \
	for (struct position name = { 0, 0 }; bitmap_seek(bitmap, &(name)); (name).segment++)

/* In text, a position is "C:S". position_format() returns `out`. */
bool position_parse(const char *text, struct position *position);
char *position_format(char out[POSITION_TEXT_MAX], struct position position);
