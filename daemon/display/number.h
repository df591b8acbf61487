/* SPDX-License-Identifier: MIT */
#pragma once

#include "display/text.h"

/* This precision asks for as many decimals as the number has. */
#define PRECISION_AUTO (-1)
#define UNIT_MAX 32

struct number {
	double value;
	int precision;
	/* Zeros fill the digits before the number. */
	bool zeros;
	/* The number is rounded to a whole one, and shown in base 16. */
	bool hex;
};

enum number_fit {
	NUMBER_FITS,
	/* There was room for decimals that count, but no point for them. */
	NUMBER_LACKS_POINT,
	NUMBER_OVERFLOWS,
};

/*
 * Gives the cells and the first digit for the most precise rounding that the field can show whole.
 * If there is none it gives the overflow mark.
 */
enum number_fit number_to_cells(const struct field *field, struct number number, const char *unit,
				enum align align, struct cells *cells, int *offset);
