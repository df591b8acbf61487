/* SPDX-License-Identifier: MIT */
#include "display/text.h"

#include "common/utf8.h"
#include "display/fold.h"

#define PER_MILLE 0x2030
#define REPLACEMENT_CHARACTER 0xfffd

struct cell cell_for(const struct font *font, uint32_t character)
{
	struct cell cell = { .character = character };
	const char *spelt;

	cell.in_font = font_glyph(font, character, &cell.segments, &spelt);
	return cell;
}

void cells_insert(struct cells *cells, size_t index, struct cell cell)
{
	memmove(&cells->cell[index + 1], &cells->cell[index],
		(cells->count++ - index) * sizeof(cell));
	cells->cell[index] = cell;
}

/* NOLINTNEXTLINE(misc-no-recursion): the table of glyphs nests spellings only two deep. */
static void add_character(struct cells *cells, const struct font *font, uint32_t character)
{
	struct cell cell = { .character = character };
	const char *spelt;

	cell.in_font = font_glyph(font, character, &cell.segments, &spelt);
	if (cell.in_font || !spelt) {
		cells->cell[cells->count++] = cell;
		return;
	}

	const size_t first = cells->count;

	while (*spelt)
		add_character(cells, font, utf8_next(&spelt));
	for (size_t i = first; i < cells->count; i++) {
		cells->cell[i].character = character;
		cells->cell[i].continues = i > first;
	}
}

/* A point or colon joins the last cell, or a new blank if that has one already. */
static struct cell *cell_for_mark(struct cells *cells, const struct font *font)
{
	if (cells->count == 0 || cells->cell[cells->count - 1].point ||
	    cells->cell[cells->count - 1].colon)
		add_character(cells, font, ' ');
	return &cells->cell[cells->count - 1];
}

void text_to_cells(const struct font *font, const char *text, struct cells *cells)
{
	const char *end = text + strnlen(text, TEXT_MAX);
	bool digits = false;
	bool others = false;

	cells->count = 0;
	cells->wraps = false;
	while (text < end) {
		const uint32_t character = utf8_next(&text);
		const uint32_t plain = fold_character(character);

		if (is_zero_width(character))
			continue;
		if (plain == '.' || plain == ',') {
			cell_for_mark(cells, font)->point = true;
		} else if (plain == ':') {
			cell_for_mark(cells, font)->colon = true;
		} else {
			const bool digit = plain >= '0' && plain <= '9';
			const bool lead = !digits && (plain == '-' || plain == '+' || plain == ' ');

			digits |= digit;
			others |= !digit && !lead;
			add_character(cells, font,
				      character == UTF8_INVALID ? REPLACEMENT_CHARACTER
								: character);
		}
	}
	cells->numeric = digits && !others;
}

bool cells_drop_wide_signs(struct cells *cells)
{
	const size_t count = cells->count;

	cells->count = 0;
	for (size_t i = 0; i < count; i++) {
		struct cell cell = cells->cell[i];
		const uint32_t plain = fold_character(cell.character);

		/* The last of the sign's cells has its point or colon, and replaces the others. */
		if (cell.continues && (plain == '%' || plain == PER_MILLE)) {
			cell.in_font = false;
			cell.continues = false;
			cell.dropped = true;
			cells->count--;
		}
		cells->cell[cells->count++] = cell;
	}
	return cells->count < count;
}

enum lit_mark cell_mark(const struct cell *cell, const struct field *field, size_t digit)
{
	const bool has_colon = field->digits[digit].colon_count > 0;

	if (cell->colon && has_colon)
		return MARK_COLON;
	if ((cell->colon || cell->point) && digit_has_point(&field->digits[digit]))
		return MARK_POINT;
	return cell->point && has_colon && field->colon_for_point ? MARK_COLON : MARK_DARK;
}

bool cell_fits(const struct cell *cell, const struct digit *digit)
{
	return cell->in_font && (cell->segments & ~digit->present) == 0;
}

static void light(const struct digit *digit, uint32_t segments, struct bitmap *lit)
{
	for (; segments; segments &= segments - 1)
		bitmap_set(lit, digit->segment[__builtin_ctz(segments)]);
}

void digit_positions(const struct digit *digit, struct bitmap *positions)
{
	light(digit, digit->present, positions);
}

static void warn_character(const struct element *element, size_t index, const struct cell *cell,
			   struct warnings *warnings)
{
	char bytes[UTF8_BYTES_MAX + 1] = "";
	char shown[16];

	if (!warnings)
		return;
	utf8_encode(bytes, cell->character);
	utf8_printable(shown, sizeof(shown), bytes);
	if (cell->dropped)
		warnings_add(warnings, "field %s has no room for \"%s\"", element->name, shown);
	else if (cell->in_font)
		warnings_add(warnings, "digit %zu of field %s lacks the segments for \"%s\"",
			     index + 1, element->name, shown);
	else
		warnings_add(warnings, "field %s has no glyph for \"%s\" (U+%04X)", element->name,
			     shown, cell->character);
}

static void draw_cell(const struct element *element, size_t index, const struct cell *cell,
		      struct drawing *drawing, struct warnings *warnings)
{
	const struct digit *digit = &element->field.digits[index];

	if (cell_fits(cell, digit))
		light(digit, cell->segments, &drawing->lit);
	else
		warn_character(element, index, cell, warnings);

	const enum lit_mark mark = cell_mark(cell, &element->field, index);
	/* A colon that stands for a point must not blink with the colons. */
	struct bitmap *lit = cell->colon ? &drawing->colons : &drawing->lit;

	if (mark == MARK_COLON)
		for (size_t i = 0; i < digit->colon_count; i++)
			bitmap_set(lit, digit->colon[i]);
	else if (mark == MARK_POINT)
		bitmap_set(lit, digit->segment[DIGIT_POINT]);
	else if (cell->colon || cell->point)
		warnings_add(warnings, "field %s has no %s after digit %zu", element->name,
			     cell->colon ? "colon \":\"" : "point \".\"", index + 1);
}

void text_draw(const struct element *element, const struct cells *cells, int offset,
	       struct drawing *drawing, struct warnings *warnings)
{
	*drawing = (struct drawing){ 0 };
	for (size_t index = 0; index < element->field.digit_count; index++) {
		const int place = (int)index - offset;
		const int cell = cells->wraps ? place % (int)cells->count : place;

		if (cell >= 0 && (size_t)cell < cells->count)
			draw_cell(element, index, &cells->cell[cell], drawing, warnings);
	}
	bitmap_add(&drawing->lit, &drawing->colons);
}
