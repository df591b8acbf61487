/* SPDX-License-Identifier: MIT */
#pragma once

/* A layout names Linux key codes as the kernel's headers do. */

#include <stdbool.h>

#include "common/error.h"

/* Returns whether a word is meant as a code and not as a key's name. */
static inline bool key_code_like(const char *word)
{
	return strncmp(word, "KEY_", 4) == 0 || strncmp(word, "BTN_", 4) == 0;
}

/* Returns the code of a name such as KEY_ENTER, in either case, or a negative errno. */
int key_code_parse(const char *word, struct error *error);
