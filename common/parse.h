/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A parser returns false unless the whole text is one value. Letter case never matters here. */

/* Reads decimal, or hexadecimal after 0x. A leading zero does not mean octal. */
bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value);

/* Reads yes, no, on, off, true, false, 1 or 0. */
bool parse_bool(const char *text, bool *value);

/* Reads a number with ms, s, min (or m) or h, such as 1.5s. A bare number counts seconds. */
bool parse_duration(const char *text, uint32_t *ms);

/* Reads a number with Hz, kHz (or k) or MHz. A bare number counts hertz. */
bool parse_frequency(const char *text, uint32_t *hz);

/* Cuts `blanks` off the end of a text, in place, and returns where it starts without them. */
char *trim(char *text, const char *blanks);

/* Returns the place of `word` in a list such as "on off" or "on, off", or else -1. */
int word_index(const char *words, const char *word);
/* Does the same for a list whose words are joined by any of `separators`. */
int word_index_by(const char *separators, const char *words, const char *word);
