/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/map/question.h"

/* Prints the progress, the glass as far as it is known, and the question. */
void screen_show(const char *title, const struct findings *found, const struct question *question);
