/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/error.h"

#define REPORT_MESSAGES_MAX 25

/* A report lists what is wrong with the files, as "file:line: message". It starts zeroed. */
struct report {
	/* Mistakes that leave a file usable go to this report, or nowhere if it is NULL. */
	struct report *warnings;
	/* This goes on counting past the messages that are kept. */
	size_t problems;
	size_t count;
	char *messages[REPORT_MESSAGES_MAX];
	/* The remedy starts here in each message, which has none if this is 0. */
	size_t remedy_at[REPORT_MESSAGES_MAX];
};

/* Adds a problem. Line 0 stands for the file as a whole. */
void report_add(struct report *report, const char *path, unsigned line, const char *format, ...)
	PRINTF_LIKE(4, 5);
/* Adds an error, and keeps its remedy. */
void report_error(struct report *report, const char *path, unsigned line,
		  const struct error *error);
void report_clear(struct report *report);
