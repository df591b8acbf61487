/* SPDX-License-Identifier: MIT */
#pragma once

/* The findings become text on the screen, in the layout, and in the file of progress. */

#include "client/map/question.h"

/* Prints the progress, the glass as far as it is known, and the question. */
void screen_show(const char *title, const struct findings *found, const struct question *question);

typedef void findings_writer(FILE *out, const struct findings *found, const char *chip);
findings_writer write_layout, write_progress;

/* Reads what write_progress() wrote into fresh findings. Returns a negative errno on failure. */
int progress_load(struct findings *found, const char *chip, const char *path, struct error *error);
