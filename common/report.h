/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/error.h"

#define REPORT_MESSAGES_MAX 25

/* What is wrong with the files, as "file:line: message". Starts zeroed. */
struct report {
	/* Goes on counting past the messages that are kept. */
	size_t problems;
	size_t count;
	char *messages[REPORT_MESSAGES_MAX];
};

/* Line 0 is the file as a whole. */
void report_add(struct report *report, const char *path, unsigned line, const char *format, ...)
	PRINTF_LIKE(4, 5);
void report_clear(struct report *report);
