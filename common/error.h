/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdarg.h>

#include "common/util.h"

/*
 * Marks where the remedy starts in a format: "there is no %s" REMEDY "plug it in". People read
 * "; " in its place. It has no effect in an argument, so a user's text cannot pose as a remedy.
 */
#define REMEDY "\x1f"

/* An error has the words that go with a negative errno: what failed and, if known, what to do. */
struct error {
	char message[400];
	/* The remedy starts here in `message`. There is none if this is 0. */
	size_t remedy_at;
};

/* Returns `code`, so that `return error_set(error, -EIO, ...)` does both. */
int error_set(struct error *error, int code, const char *format, ...) PRINTF_LIKE(3, 4);
/* Puts words in front of the message, and keeps its remedy. */
void error_prefix(struct error *error, const char *format, ...) PRINTF_LIKE(2, 3);
/* Returns "" if the error has no remedy. */
const char *error_remedy(const struct error *error);

/* Returns the length of a message without its remedy, for printing with "%.*s". */
static inline int error_cause_length(const char *message, size_t remedy_at)
{
	return (int)(remedy_at ? remedy_at - strlen("; ") : strlen(message));
}

/* Writes a printable message into a buffer of any size. Returns where its remedy starts, or 0. */
size_t error_format(char *out, size_t size, const char *format, va_list arguments)
	PRINTF_LIKE(3, 0);
