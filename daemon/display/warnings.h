/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/util.h"

#define WARNINGS_MAX 16

/* These sentences say what a glass could not draw. Only `count` needs a starting value. */
struct warnings {
	size_t count;
	char text[WARNINGS_MAX][160];
};

/* A repeated sentence is kept once. Callers that only draw pass NULL for `warnings`. */
void warnings_add(struct warnings *warnings, const char *format, ...) PRINTF_LIKE(2, 3);
