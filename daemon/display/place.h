/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This decides where cells go on a field. Glass often lacks some points and colons, and 23.1 must
 * never read as 231, so a mark that would be dark gets a cell of its own. That makes the width of a
 * text depend on the digit where it starts.
 */

#include "display/text.h"

/* Returns how many digits the cells need if the first is on digit `offset`. */
size_t place_width(const struct field *field, const struct cells *cells, size_t offset);

/* Adds the cells for dark marks that place_width() counted. The text must fit at `offset`. */
void place_at(const struct field *field, struct cells *cells, size_t offset);

/* Returns the digit for the first of `count` cells that fit. ALIGN_AUTO is taken as right. */
int place_align(const struct field *field, size_t count, enum align align);

/*
 * Turns a text into the cells that the field is to show, and returns the digit for the first. If
 * there are more cells than digits, the text scrolls from digit 0, and the cells suit every step.
 */
int place_text(const struct field *field, const char *text, enum align align, enum scroll scroll,
	       struct cells *cells);
