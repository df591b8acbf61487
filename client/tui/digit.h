/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/tui/canvas.h"

/* A digit's parts are its segments, 16 at most, and its point. */
#define DIGIT_PARTS_MAX 17
#define DIGIT_ROWS 4
/* The widest type takes this many columns, with its point and a colon. */
#define DIGIT_COLUMNS_MAX 9

struct digit_type {
	const char *name;
	/* This counts the segments, and so is also the index of the point. */
	int segments;
	/* The names are in the order in which a layout file lists the positions. */
	const char *segment_names[DIGIT_PARTS_MAX];
	/* In this picture segment 0 is A, 1 is B, and * is lit with any stroke that meets it. */
	const char *pixels[2 * DIGIT_ROWS - 1];
};

/* Returns the type called "7seg", "14seg" or "16seg", or else NULL. */
const struct digit_type *digit_type_find(const char *name);

/*
 * Both draw at a cell and return the column after. `parts` has the ink of each segment and then
 * of the point, which is at the top on glass that is mounted upside down.
 */
int digit_draw(struct canvas *canvas, int x, int y, const struct digit_type *type,
	       const enum ink parts[DIGIT_PARTS_MAX], bool upside_down);
int colon_draw(struct canvas *canvas, int x, int y, enum ink upper, enum ink lower);
