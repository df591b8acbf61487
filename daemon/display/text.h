/* SPDX-License-Identifier: MIT */
#pragma once

/* Text to cells, and cells to the positions of a field. */

#include "display/layout.h"
#include "display/warnings.h"

/* In bytes. No character makes more cells than it has bytes. */
#define TEXT_MAX 1024

/* What one digit is to show. */
struct cell {
	uint32_t character;
	uint16_t segments;
	bool in_font : 1;
	bool point : 1;
	bool colon : 1;
};

struct cells {
	size_t count;
	/* Digits with nothing but a sign, points and colons. */
	bool numeric;
	struct cell cell[TEXT_MAX];
};

/* A field's lit positions, and those of them that stand for colons. */
struct drawing {
	struct bitmap lit;
	struct bitmap colons;
};

void text_to_cells(const struct font *font, const char *text, struct cells *cells);

/* The digit for the first of `count` cells that fit the field. ALIGN_AUTO is taken as right. */
int text_align(const struct field *field, size_t count, enum align align);

/* As text_align(), but ALIGN_AUTO follows the text and lines its colons up with the glass's. */
int text_place(const struct field *field, const struct cells *cells, enum align align);

/* Whether the digit has every segment of the cell's character. */
bool cell_fits(const struct cell *cell, const struct digit *digit);

/* Draws with the first cell on digit `offset`, which is negative once the text has scrolled. */
void text_draw(const struct element *element, const struct cells *cells, int offset,
	       struct drawing *drawing, struct warnings *warnings);

/* Adds the digit's segments and point. */
void digit_positions(const struct digit *digit, struct bitmap *positions);
