/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Returns the plain character under an accented, full-width or typographic one, or the same. */
uint32_t fold_character(uint32_t character);

/* Returns a letter in its other case, and anything else as it is. No locale has a say. */
uint32_t other_case(uint32_t character);

/* Combining accents and some other characters take no room. */
bool is_zero_width(uint32_t character);
