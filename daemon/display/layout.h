/* SPDX-License-Identifier: MIT */
#pragma once

/* A layout says which positions make up the fields, icons and bars of a glass. */

#include "common/name.h"
#include "common/protocol.h"
#include "display/clock.h"
#include "display/font.h"
#include "display/frame.h"

#define COLON_POSITIONS_MAX 8
/* This limit counts all modules. It allows an element for each position. */
#define ELEMENTS_MAX (MODULES_MAX * COMMONS_MAX * SEGMENTS_MAX)

/* The point has this place in a digit, after the segments of the largest type. */
#define DIGIT_POINT GLYPH_SEGMENTS_MAX

struct digit {
	/* Bit N is set if the glass has segment[N]. */
	uint32_t present;
	struct position segment[DIGIT_POINT + 1];
	/* These positions make the colon after this digit. */
	struct position colon[COLON_POSITIONS_MAX];
	uint8_t colon_count;
};

struct field {
	const struct font *font;
	struct digit *digits;
	size_t digit_count;
	/* The rest is set by the panel's keys point, timezone, locale and pm_icon. */
	bool colon_for_point;
	struct calendar calendar;
	const struct element *pm_icon;
};

struct bar {
	struct position *steps;
	size_t step_count;
};

/* An element is one thing that a layer can set. */
struct element {
	enum element_kind kind;
	char name[NAME_SIZE];
	/* It has these positions on each of its modules. Only a field spans several. */
	struct matrix positions;
	uint8_t first_module;
	uint8_t last_module;
	struct field field;
	struct bar bar;
};

struct layout {
	struct element *elements;
	size_t element_count;
	struct font fonts[FIELD_TYPES];
	struct bitmap positions;
};

static inline bool digit_has_point(const struct digit *digit)
{
	return digit->present >> DIGIT_POINT & 1;
}

static inline void bitmap_add_element(struct bitmap *bitmap, const struct element *element)
{
	bitmap_add_matrix(bitmap, &element->positions, element->first_module, element->last_module);
}

/* Returns an empty layout, or NULL without memory. */
struct layout *layout_new(void);
void layout_free(struct layout *layout);

/* Returns NULL if there is no such element. A NULL name finds the first of that kind. */
const struct element *layout_find(const struct layout *layout, enum element_kind kind,
				  const char *name);

/* Renumbers digits and segments for a glass that is mounted upside down. */
void layout_turn(struct layout *layout);
