/* SPDX-License-Identifier: MIT */
#pragma once

/* This turns text into cells, one for each digit, and cells into the positions of a field. */

#include "common/protocol.h"
#include "display/layout.h"
#include "display/warnings.h"

/* This many blank cells lie between the end of a text that wraps around and its start. */
#define WRAP_GAP 2
/* No byte makes more than two cells, stand-ins included. A character may straddle the limit. */
#define CELLS_MAX (2 * (TEXT_MAX + 3) + WRAP_GAP)

/* A cell is what one digit is to show. */
struct cell {
	uint32_t character;
	uint16_t segments;
	bool in_font : 1;
	/* The character takes several cells, and this is not the first. */
	bool continues : 1;
	/* The character would take several cells, and is left dark for lack of room. */
	bool dropped : 1;
	bool point : 1;
	bool colon : 1;
};

struct cells {
	size_t count;
	/* The text is digits, with nothing else but a sign, points and colons. */
	bool numeric;
	/* The first cell follows the last. */
	bool wraps;
	struct cell cell[CELLS_MAX];
};

/* A digit lights one of these for the point or colon of a cell. */
enum lit_mark {
	MARK_DARK,
	MARK_POINT,
	MARK_COLON,
};

/* A drawing has a field's lit positions, and those of them that stand for colons. */
struct drawing {
	struct bitmap lit;
	struct bitmap colons;
};

void text_to_cells(const struct font *font, const char *text, struct cells *cells);

/* Returns the cell for a character that takes only one. */
struct cell cell_for(const struct font *font, uint32_t character);
void cells_insert(struct cells *cells, size_t index, struct cell cell);
/* Cuts % and ‰ down to one dark cell where they take several. Returns whether any did. */
bool cells_drop_wide_signs(struct cells *cells);

enum lit_mark cell_mark(const struct cell *cell, const struct field *field, size_t digit);

/* Returns whether the digit has every segment of the cell's character. */
bool cell_fits(const struct cell *cell, const struct digit *digit);

/* Draws with the first cell on digit `offset`, which is negative once the text has scrolled. */
void text_draw(const struct element *element, const struct cells *cells, int offset,
	       struct drawing *drawing, struct warnings *warnings);

/* Adds the digit's segments and point. */
void digit_positions(const struct digit *digit, struct bitmap *positions);
