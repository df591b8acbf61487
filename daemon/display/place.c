/* SPDX-License-Identifier: MIT */
#include "display/place.h"

#include "display/fold.h"

#define NOWHERE (-1)

static bool is_digit(const struct cell *cell)
{
	const uint32_t plain = fold_character(cell->character);

	return plain >= '0' && plain <= '9';
}

static bool is_blank(const struct cell *cell)
{
	return cell->character == ' ';
}

/* Returns whether the text would read wrongly if the mark of this cell were left dark. */
static bool mark_matters(const struct cells *cells, size_t index)
{
	const struct cell *cell = &cells->cell[index];
	const struct cell *next = index + 1 < cells->count ? cell + 1 : NULL;

	if (cell->colon)
		return next && is_digit(cell) && is_digit(next);
	/* A point at the end of a word keeps nothing apart. */
	return cell->point && (is_blank(cell) || (next && (!is_blank(next) || next->point)));
}

/* Returns whether the mark matters and is dark on any digit from `first` up to `end`. */
static bool needs_stand_in(const struct field *field, const struct cells *cells, size_t index,
			   size_t first, size_t end)
{
	if (!mark_matters(cells, index))
		return false;
	for (size_t digit = first; digit < min_u64(end, field->digit_count); digit++)
		if (cell_mark(&cells->cell[index], field, digit) == MARK_DARK)
			return true;
	return false;
}

/* A point becomes an underscore. A colon stays, to be named in a warning, and a blank follows. */
static void add_stand_in(const struct font *font, struct cells *cells, size_t index)
{
	struct cell *cell = &cells->cell[index];
	const struct cell stand_in = cell_for(font, cell->point ? '_' : ' ');

	cell->point = false;
	if (is_blank(cell))
		*cell = stand_in;
	else
		cells_insert(cells, index + 1, stand_in);
}

size_t place_width(const struct field *field, const struct cells *cells, size_t offset)
{
	size_t digit = offset;

	for (size_t i = 0; i < cells->count; i++, digit++)
		if (needs_stand_in(field, cells, i, digit, digit + 1) && !is_blank(&cells->cell[i]))
			digit++;
	return digit - offset;
}

void place_at(const struct field *field, struct cells *cells, size_t offset)
{
	for (size_t i = 0; i < cells->count; i++)
		if (needs_stand_in(field, cells, i, offset + i, offset + i + 1))
			add_stand_in(field->font, cells, i);
}

int place_align(const struct field *field, size_t count, enum align align)
{
	const int room = (int)(field->digit_count - count);

	return align == ALIGN_LEFT ? 0 : align == ALIGN_CENTER ? room / 2 : room;
}

/* Counts the marks that are lit at `offset`. One that meets its own kind counts for more. */
static int marks_lined_up(const struct field *field, const struct cells *cells, size_t offset)
{
	size_t digit = offset;
	int score = 0;

	for (size_t i = 0; i < cells->count; i++, digit++) {
		const struct cell *cell = &cells->cell[i];
		const enum lit_mark mark = cell_mark(cell, field, digit);

		if (mark != MARK_DARK)
			score += (mark == MARK_COLON) == cell->colon ? 2 : 1;
		else if (mark_matters(cells, i) && !is_blank(cell))
			digit++;
	}
	return score;
}

/* Returns the best digit for the first cell, or NOWHERE if the text does not fit. */
static int choose_offset(const struct field *field, const struct cells *cells, enum align align)
{
	const enum align side = align == ALIGN_AUTO && !cells->numeric ? ALIGN_LEFT : align;
	int best = NOWHERE;
	int best_marks = -1;
	int best_distance = 0;

	for (size_t offset = 0; offset + cells->count <= field->digit_count; offset++) {
		const size_t width = place_width(field, cells, offset);

		if (offset + width > field->digit_count)
			continue;

		const int marks = align == ALIGN_AUTO ? marks_lined_up(field, cells, offset) : 0;
		const int distance = abs(place_align(field, width, side) - (int)offset);

		/* Of two that are as well aligned, the later starts without a stand-in. */
		if (marks > best_marks || (marks == best_marks && distance <= best_distance)) {
			best = (int)offset;
			best_marks = marks;
			best_distance = distance;
		}
	}
	return best;
}

/*
 * A mark gets its stand-in for the whole scroll if it is dark on any digit that it passes, so that
 * the text keeps one width. Each stand-in lengthens the way of other marks, hence the outer loop.
 */
static void place_scrolling(const struct field *field, struct cells *cells, bool wraps)
{
	const size_t digits = field->digit_count;

	for (size_t before = 0; before != cells->count;) {
		before = cells->count;
		for (size_t i = 0; i < cells->count; i++) {
			const size_t hidden = cells->count > digits ? cells->count - digits : 0;
			const size_t first = wraps || i < hidden ? 0 : i - hidden;
			/* No character follows the last digit, so a mark may be dark there. */
			const size_t end = wraps || i + 1 >= digits ? digits - 1 : i + 1;

			if (needs_stand_in(field, cells, i, first, end))
				add_stand_in(field->font, cells, i);
		}
	}
	cells->wraps = wraps;
	for (size_t i = 0; wraps && i < WRAP_GAP; i++)
		cells_insert(cells, cells->count, cell_for(field->font, ' '));
}

int place_text(const struct field *field, const char *text, enum align align, enum scroll scroll,
	       struct cells *cells)
{
	text_to_cells(field->font, text, cells);

	int offset = choose_offset(field, cells, align);

	if (offset == NOWHERE && cells_drop_wide_signs(cells)) {
		offset = choose_offset(field, cells, align);
		if (offset == NOWHERE)
			text_to_cells(field->font, text, cells);
	}
	if (offset == NOWHERE) {
		place_scrolling(field, cells, scroll == SCROLL_WRAP);
		return 0;
	}
	place_at(field, cells, (size_t)offset);
	return offset;
}
