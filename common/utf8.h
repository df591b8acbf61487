/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UTF8_INVALID UINT32_MAX
#define UTF8_BYTES_MAX 4

/* Decodes one character and steps past it, or past one malformed byte with UTF8_INVALID. */
uint32_t utf8_next(const char **text);

/* Returns the number of bytes written; no NUL is added. */
size_t utf8_encode(char out[UTF8_BYTES_MAX], uint32_t character);

bool utf8_valid(const char *text);

/*
 * Copies text so that it is safe in a terminal, a log line and JSON: control characters and
 * malformed bytes become \xNN. Cuts between characters if `size` is too small. Returns `out`.
 */
char *utf8_printable(char *out, size_t size, const char *text);
