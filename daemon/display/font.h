/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define GLYPH_SEGMENTS_MAX 16

#define DEGREE_SIGN 0xb0
#define OVERLINE 0x203e

enum field_type {
	FIELD_7SEG,
	FIELD_14SEG,
	FIELD_16SEG,
	FIELD_TYPES,
};

struct field_shape {
	const char *name;
	unsigned segment_count;
	const char *segment_names[GLYPH_SEGMENTS_MAX];
	/* Segment N lands on opposite[N] after half a turn. */
	uint8_t opposite[GLYPH_SEGMENTS_MAX];
};

struct glyph {
	uint32_t character;
	/* Bit N is segment N of the shape. */
	uint16_t segments;
};

/* A font has the built-in glyphs of a field type, and those with which a layout overrides them. */
struct font {
	enum field_type type;
	struct glyph *overrides;
	size_t override_count;
};

const struct field_shape *field_shape(enum field_type type);

/*
 * Tries the character and then its base character, each in both cases. If there is no glyph,
 * `spelt` is the text of several characters that shows it, or NULL.
 */
bool font_glyph(const struct font *font, uint32_t character, uint16_t *segments,
		const char **spelt);
