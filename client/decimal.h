/* SPDX-License-Identifier: MIT */
#pragma once

/* People type numbers with a point or a comma before the decimals, and these take both. */

#include <stdbool.h>

#define DECIMAL_SIZE 64

/*
 * Copies a number and its unit, with a point in place of a comma, and warns if that comma may have
 * marked thousands. Returns `out`, which is empty if `typed` is too long to be a number.
 */
char *decimal_with_point(char out[DECIMAL_SIZE], const char *typed);

/* Reads "50", "50%" or "49.6", which is rounded. Blanks around it do not matter. */
bool parse_percent(const char *typed, int *percent);
