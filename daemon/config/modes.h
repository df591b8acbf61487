/* SPDX-License-Identifier: MIT */
#pragma once

/* These tell which positions a chip has in its display modes. */

#include "chips/chip.h"

/* Returns every position that some mode has, with the other options as they are. */
struct bitmap modes_all_positions(const struct chip_config *chip);

/* Changes mode if that is needed to light all of `positions`. Returns false if no mode can. */
bool modes_follow(struct chip_config *chip, const struct bitmap *positions);

#define MODES_TEXT_MAX 160
/* Writes positions as in "GRID 1-7 and SEG 1-10, 12-14", and returns `out`. */
char *modes_describe(char out[MODES_TEXT_MAX], const struct chip_family *family,
		     const struct bitmap *positions);
