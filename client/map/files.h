/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/map/findings.h"
#include "common/error.h"

/* Each returns a negative errno. A file is written whole or not at all. */

int layout_save(const struct findings *found, const char *chip, const char *path, bool replace,
		struct error *error);

int progress_save(const struct findings *found, const char *chip, const char *path,
		  struct error *error);
/* `glass` is fresh from glass_init(). */
int progress_load(struct findings *found, const char *chip, const char *path, struct error *error);

typedef void findings_writer(FILE *out, const struct findings *found, const char *chip);

int write_file(const char *path, bool replace, findings_writer *writer,
	       const struct findings *found, const char *chip, struct error *error);
