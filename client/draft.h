/* SPDX-License-Identifier: MIT */
#pragma once

/* A draft is written under another name first, so that a failure leaves the old file whole. */

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

struct draft {
	char path[PATH_MAX];
	char temporary[PATH_MAX];
	FILE *stream;
};

/* These return false after they have said what failed. */
bool draft_open(struct draft *draft, const char *path);
bool draft_flush(const struct draft *draft);
/* Flushes, and gives the file its name. Without `replace`, fails if something has that name. */
bool draft_publish(const struct draft *draft, bool replace);

/* Closes the draft, and deletes it unless it was published. */
void draft_close(struct draft *draft);
