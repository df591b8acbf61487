/* SPDX-License-Identifier: MIT */
#pragma once

/* One rule holds for the names of panels, fields, icons, bars, keys and layers. */

#include <stdbool.h>
#include <string.h>

/* The size counts the NUL. */
#define NAME_SIZE 32
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_"
#define NAME_RULE "1 to 31 letters, digits, hyphens or underscores"

/* A valid name is safe in a path, a log line and a terminal. */
static inline bool name_valid(const char *name)
{
	const size_t length = strspn(name, NAME_CHARACTERS);

	return length > 0 && length < NAME_SIZE && name[length] == '\0';
}
