/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A TM1640 has 16 grids, and counts them from 1. */
#define COMMONS_MAX 17
#define SEGMENTS_MAX 64
#define MODULES_MAX 16
#define BITMAP_ROWS ((size_t)MODULES_MAX * COMMONS_MAX)
/* This has room for "16/16:63" and its NUL. */
#define POSITION_TEXT_MAX 16

/*
 * A position is where a common and a segment cross, numbered as the chip's pins are. In a panel of
 * several modules, the commons of each count from COMMONS_MAX above those of the one on its left.
 */
struct position {
	uint16_t common;
	uint8_t segment;
};

/* A bitmap is a set of positions, in which bit S of row[C] stands for C:S. */
struct bitmap {
	uint64_t row[BITMAP_ROWS];
};

/* A matrix holds the positions of one module. Chips and elements store this smaller form. */
struct matrix {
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

/* Adds the matrix to each module from `first` to `last`, which count from 0. */
void bitmap_add_matrix(struct bitmap *bitmap, const struct matrix *matrix, size_t first,
		       size_t last);
/* Returns a bitmap that has the matrix on each of the first `count` modules. */
struct bitmap bitmap_spread(const struct matrix *matrix, size_t count);
/* Returns the positions that are set on any of the modules. */
struct matrix bitmap_fold(const struct bitmap *bitmap);
bool matrix_empty(const struct matrix *matrix);

/* Moves `position` to the first member at or after it. Returns false if there is none. */
bool bitmap_seek(const struct bitmap *bitmap, struct position *position);

#define bitmap_for_each(name, bitmap)                                                              \
	for (struct position name = { 0, 0 }; bitmap_seek(bitmap, &(name)); (name).segment++)

/* In text, a position is "C:S", or "M/C:S" from module 2 on. position_format() returns `out`. */
bool position_parse(const char *text, struct position *position);
char *position_format(char out[POSITION_TEXT_MAX], struct position position);
