/* SPDX-License-Identifier: MIT */
#include "display/number.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "common/rounding.h"
#include "display/place.h"

static void round_to_hex(double value, char text[DIGITS_SIZE])
{
	const uint64_t size = (uint64_t)round(fabs(value));

	snprintf(text, DIGITS_SIZE, "%s%" PRIX64, value < 0 && size ? "-" : "", size);
}

/* Only the number itself has to be whole; what the unit lacks is left to the warnings. */
static bool whole_at(const struct field *field, const struct cells *cells, size_t number_cells,
		     size_t offset)
{
	for (size_t i = 0; i < number_cells; i++) {
		const struct cell *cell = &cells->cell[i];
		const bool has_point = cell->point && i + 1 < number_cells;

		if (!cell_fits(cell, &field->digits[offset + i]) ||
		    (has_point && cell_mark(cell, field, offset + i) == MARK_DARK))
			return false;
	}
	return offset + place_width(field, cells, offset) <= field->digit_count;
}

static bool place(const struct field *field, struct cells *cells, size_t number_cells,
		  enum align align, int *offset)
{
	if (cells->count > field->digit_count)
		return false;

	const int room = place_align(field, cells->count, ALIGN_RIGHT);
	const int wanted = place_align(field, cells->count, align);

	/* Search outwards from the wanted place, until the point meets one that the glass has. */
	for (int step = 0; step <= 2 * room; step++) {
		*offset = wanted + (step % 2 ? -(step + 1) / 2 : step / 2);
		if (*offset >= 0 && *offset <= room &&
		    whole_at(field, cells, number_cells, (size_t)*offset)) {
			place_at(field, cells, (size_t)*offset);
			return true;
		}
	}
	return false;
}

/* The zeros go after a minus sign, and stop at a digit that cannot show them or the sign. */
static void fill_with_zeros(const struct field *field, struct cells *cells, int *offset)
{
	const struct cell zero = cell_for(field->font, '0');
	const int sign = cells->cell[0].character == '-';

	while (*offset > 0 && cell_fits(&zero, &field->digits[*offset - 1 + sign]) &&
	       (!sign || cell_fits(&cells->cell[0], &field->digits[*offset - 1]))) {
		cells_insert(cells, (size_t)sign, zero);
		(*offset)--;
	}
}

static void overflow_mark(const struct field *field, bool negative, struct cells *cells)
{
	const struct cell bar = cell_for(field->font, negative ? '_' : OVERLINE);

	cells->wraps = false;
	for (cells->count = 0; cells->count < field->digit_count; cells->count++)
		cells->cell[cells->count] = bar;
}

static int decimals_wanted(struct number number)
{
	if (number.hex)
		return 0;
	return number.precision == PRECISION_AUTO ? decimals_of(number.value) : number.precision;
}

enum number_fit number_to_cells(const struct field *field, struct number number, const char *unit,
				enum align align, struct cells *cells, int *offset)
{
	bool had_room = false;

	if (number.zeros)
		align = ALIGN_RIGHT;
	for (int decimals = fabs(number.value) < TOO_LARGE ? decimals_wanted(number) : -1;
	     decimals >= 0; decimals--) {
		char digits[DIGITS_SIZE];
		char text[DIGITS_SIZE + UNIT_MAX];

		if (number.hex)
			round_to_hex(number.value, digits);
		else if (!round_to_text(number.value, decimals, digits))
			continue;
		snprintf(text, sizeof(text), "%s%s", digits, unit);
		text_to_cells(field->font, text, cells);

		const size_t count = strlen(digits) - (decimals > 0);

		if (place(field, cells, count, align, offset) ||
		    (cells_drop_wide_signs(cells) && place(field, cells, count, align, offset))) {
			if (number.zeros)
				fill_with_zeros(field, cells, offset);
			return decimals == 0 && had_room ? NUMBER_LACKS_POINT : NUMBER_FITS;
		}
		had_room |= decimals > 0 && cells->count <= field->digit_count &&
			    fmod(strtod(digits, NULL), 1) != 0;
	}
	overflow_mark(field, number.value < 0, cells);
	*offset = 0;
	return NUMBER_OVERFLOWS;
}
