/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/map/findings.h"
#include "common/error.h"

/* These write a file whole or not at all, and return false after they have said why not. */
bool layout_save(const struct findings *found, const char *chip, const char *path, bool replace);
bool progress_save(const struct findings *found, const char *chip, const char *path);

/* `found` is fresh from findings_init(). Returns a negative errno. */
int progress_load(struct findings *found, const char *chip, const char *path, struct error *error);
