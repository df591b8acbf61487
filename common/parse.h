/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Each returns false unless the whole text is one value. Letter case does not matter. */

/* Reads decimal, or hexadecimal after 0x. A leading zero does not mean octal. */
bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value);

/* Reads yes, no, on, off, true, false, 1 or 0. */
bool parse_bool(const char *text, bool *value);

/* Reads a number with ms, s, min (or m) or h, such as 1.5s. A bare number counts seconds. */
bool parse_duration(const char *text, uint32_t *ms);

/* Reads a number with Hz, kHz (or k) or MHz. A bare number counts hertz. */
bool parse_frequency(const char *text, uint32_t *hz);
