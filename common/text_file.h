/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/error.h"

/* Reads at most `limit` bytes and adds a NUL. `error` does not name the path. */
int file_read(const char *path, size_t limit, char **bytes, size_t *size, struct error *error);

/*
 * Does the same and undoes what editors do to text: byte-order marks, UTF-16, CR line ends and
 * no-break spaces. Bytes of other encodings are kept, as they are harmless in comments.
 */
int text_file_read(const char *path, size_t limit, char **text, struct error *error);
