/* SPDX-License-Identifier: MIT */
#include "client/tui/digit.h"

/* g1, g2, h, j, k, l, m and n come last in both types that have them. */
#define INNER_SEGMENTS 8

/* clang-format off */
static const struct digit_type types[] = {
	{ "7seg", 7, { "a", "b", "c", "d", "e", "f", "g", "dp" },
	  { " AA ",
	    "F  B",
	    "F  B",
	    " GG ",
	    "E  C",
	    "E  C",
	    " DD " } },
	{ "14seg", 14,
	  { "a", "b", "c", "d", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "dp" },
	  { " AAAAA ",
	    "FI J KB",
	    "F IJK B",
	    " GG*HH ",
	    "E LMN C",
	    "EL M NC",
	    " DDDDD " } },
	{ "16seg", 16,
	  { "a1", "a2", "b", "c", "d1", "d2", "e", "f", "g1", "g2", "h", "j", "k", "l", "m", "n", "dp" },
	  { " AA BB ",
	    "HK L MC",
	    "H KLM C",
	    " II*JJ ",
	    "G NOP D",
	    "GN O PD",
	    " EE FF " } },
};
/* clang-format on */

const struct digit_type *digit_type_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(types); i++)
		if (strcaseeq(types[i].name, name))
			return &types[i];
	return NULL;
}

static enum ink centre_ink(const struct digit_type *type, const enum ink *parts)
{
	enum ink ink = INK_NONE;

	for (int i = type->segments - INNER_SEGMENTS; i < type->segments; i++)
		if (parts[i] > ink)
			ink = parts[i];
	return ink;
}

/* The face has a row and a column more than the pixels, and the point is in that column. */
static enum ink pixel_ink(const struct digit_type *type, const enum ink *parts, int row, int column)
{
	if (row == (int)ARRAY_SIZE(type->pixels))
		return INK_NONE;

	const char pixel = type->pixels[row][column];

	if (pixel == '\0' || pixel == ' ')
		return INK_NONE;
	return pixel == '*' ? centre_ink(type, parts) : parts[pixel - 'A'];
}

int digit_draw(struct canvas *canvas, int x, int y, const struct digit_type *type,
	       const enum ink parts[DIGIT_PARTS_MAX], bool upside_down)
{
	const int width = (int)strlen(type->pixels[0]);
	const int height = (int)ARRAY_SIZE(type->pixels);

	for (int row = 0; row <= height; row++) {
		for (int column = 0; column <= width; column++) {
			const enum ink ink = pixel_ink(type, parts, row, column);

			canvas_pixel(canvas, x + column, 2 * y + row, ink ? ink : INK_GHOST);
		}
	}
	if (parts[type->segments])
		canvas_pixel(canvas, x + width, 2 * y + (upside_down ? 0 : height),
			     parts[type->segments]);
	return x + width + 2;
}

int colon_draw(struct canvas *canvas, int x, int y, enum ink upper, enum ink lower)
{
	for (int row = 0; row < 2 * DIGIT_ROWS; row++)
		canvas_pixel(canvas, x - 1, 2 * y + row,
			     row == 2	? upper
			     : row == 4 ? lower
					: INK_GHOST);
	return x + 1;
}
