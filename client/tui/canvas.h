/* SPDX-License-Identifier: MIT */
#pragma once

/* A canvas is a grid of cells. Each holds a character, or two square pixels, one over the other. */

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "common/util.h"

enum ink {
	INK_NONE,
	/* This is the dark face of a digit. It is a background, so it needs colour to show. */
	INK_GHOST,
	INK_LIT,
	INK_LIT_DIM,
	/* This is for what a panel would show if it were not offline. */
	INK_STALE,
	INK_TEXT,
	INK_FAINT,
	INK_STRONG,
	INK_ACCENT,
	INK_ALERT,
};

struct cell {
	/* If this is 0, the cell shows its two pixels. */
	uint32_t character;
	enum ink upper;
	enum ink lower;
};

struct canvas {
	int width;
	int height;
	/* A canvas without cells draws nothing, and only measures. */
	struct cell *cells;
	/* Drawing has reached this far, within the grid or beyond it. */
	int used_width;
	int used_height;
};

bool canvas_init(struct canvas *canvas, int width, int height);
void canvas_release(struct canvas *canvas);

/* What falls outside is dropped. `y` counts rows, or half rows for a pixel. */
void canvas_pixel(struct canvas *canvas, int x, int y, enum ink ink);
/* Draws text as printf() would write it, and returns the column after it. */
int canvas_text(struct canvas *canvas, int x, int y, enum ink ink, const char *format, ...)
	PRINTF_LIKE(5, 6);

/* Copies the lit pixels of `source` at half their width and height, as Braille dots. */
void canvas_shrink(struct canvas *canvas, int x, int y, const struct canvas *source);

/* These write to standard output. A single row gets no newline. */
void canvas_print_row(const struct canvas *canvas, int y);
void canvas_print(const struct canvas *canvas);

/* These tell whether standard output is a terminal that can be redrawn, and wants colour. */
bool output_is_screen(void);
bool output_has_colour(void);
