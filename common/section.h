/* SPDX-License-Identifier: MIT */
#pragma once

/* These read typed values from one section. A key that nothing asked for is a mistake. */

#include "common/ini.h"

#define SECTION_KEYS_MAX 32

struct section {
	const struct ini_file *file;
	const struct ini_section *ini;
	const char *asked[SECTION_KEYS_MAX];
	size_t asked_count;
};

/* Each returns `fallback` if the key is missing, and reports a value that is bad. */
const char *section_text(struct section *section, const char *key, const char *fallback);
const char *section_name(struct section *section, const char *key, const char *fallback);
bool section_bool(struct section *section, const char *key, bool fallback);
int section_integer(struct section *section, const char *key, int min, int max, int fallback);
uint32_t section_time(struct section *section, const char *key, uint32_t min_ms, uint32_t fallback);
/* Returns a place in `words`, which are separated by spaces. */
int section_choice(struct section *section, const char *key, const char *words, int fallback);
/* Reports a missing key, and returns NULL for it. */
const char *section_required(struct section *section, const char *key);

/* Reports each key that was not asked for. */
void section_finish(const struct section *section);
