/* SPDX-License-Identifier: MIT */
#pragma once

/* A hint tells someone who gave an unknown word what would have been right. */

#include <stddef.h>

#define HINT_LIST_SIZE 200

/* A hint starts zeroed but for `given`, which is the unknown word. */
struct hint {
	const char *given;
	char nearest[40];
	size_t distance;
	char list[HINT_LIST_SIZE];
	size_t count;
	char text[HINT_LIST_SIZE + 64];
};

void hint_offer(struct hint *hint, const char *word);
/* Returns "did you mean X?" if an offer was close, or else the offers. `hint` owns the text. */
const char *hint_text(struct hint *hint);
