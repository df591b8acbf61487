/* SPDX-License-Identifier: MIT */
#pragma once

/* A backlight is a line that follows its panel's power. */

#include "bus/wire.h"

struct backlight {
	struct wire wire;
	/* For a panel without a backlight, this line is not wired. */
	struct line_spec line;
	bool active_low;
	/* This is NEVER while the line works. Otherwise `error` says why it does not. */
	uint64_t next_try;
	struct error error;
};

/* Takes the line if it has not been taken, and costs nothing if the level stays. */
void backlight_set(struct backlight *backlight, bool on, uint64_t now);
