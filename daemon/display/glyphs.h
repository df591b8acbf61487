/* SPDX-License-Identifier: MIT */
#pragma once

/* The built-in glyphs beyond ASCII. */

#include <stdint.h>

/*
 * Segments are spelt as in font.c. A glyph is NULL where one digit has no readable form; the
 * character is then shown as the characters of `spelt`, side by side.
 */
struct extra_glyph {
	uint32_t character;
	const char *seven;
	const char *fourteen;
	const char *spelt;
};

/* Returns NULL for a character that is not in the table. Letters are there in one case only. */
const struct extra_glyph *extra_glyph_find(uint32_t character);
