/* SPDX-License-Identifier: MIT */
#pragma once

#include "display/text.h"

/* As many decimals as the number has. */
#define PRECISION_AUTO (-1)
#define UNIT_MAX 32

struct number {
	double value;
	int precision;
};

/*
 * Gives the cells and the first digit for the most precise rounding that the field can show whole.
 * If there is none it gives the overflow mark and returns false.
 */
bool number_to_cells(const struct field *field, struct number number, const char *unit,
		     enum align align, struct cells *cells, int *offset);
