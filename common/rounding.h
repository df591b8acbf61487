/* SPDX-License-Identifier: MIT */
#pragma once

/* The daemon and its clients share this rounding, so that they agree on what will show. */

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>

#include "common/protocol.h"
#include "common/util.h"

/* A double has no more digits than this to show. */
#define TOO_LARGE 1e15
#define DIGITS_SIZE 32

/* Returns the fewest decimals that give the value exactly, up to the limit. */
static inline int decimals_of(double value)
{
	char text[DIGITS_SIZE];
	int decimals = 0;

	for (; decimals < PRECISION_MAX; decimals++) {
		snprintf(text, sizeof(text), "%.*f", decimals, value);
		if (strtod(text, NULL) == value)
			break;
	}
	return decimals;
}

/* Returns false if that many decimals would show the noise of the binary fraction. */
static inline bool round_to_text(double value, int decimals, char text[DIGITS_SIZE])
{
	/* printf() rounds 2.5 and 21.45 down; people round them away from zero. */
	const double size = value == trunc(value) ? fabs(value) : nextafter(fabs(value), INFINITY);
	char digits[DIGITS_SIZE - 1];
	const int length = snprintf(digits, sizeof(digits), "%.*f", decimals, size);
	const bool zero = digits[strspn(digits, "0.")] == '\0';

	snprintf(text, DIGITS_SIZE, "%s%s", value < 0 && !zero ? "-" : "", digits);
	return length - (decimals > 0) <= DBL_DIG;
}
