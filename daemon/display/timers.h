/* SPDX-License-Identifier: MIT */
#pragma once

/* A timer is a countdown or a stopwatch. `elapsed` is the time since it read `ns`. */

#include "display/layout.h"

#define TIMER_TEXT_SIZE 24

/* A countdown that has finished is paused at zero. */
struct timer {
	uint64_t ns;
	bool counts_down;
	bool paused;
};

uint64_t timer_read(const struct timer *timer, uint64_t elapsed);

/* Gives a reading in whole units. A countdown rounds up, so that it shows zero only at its end. */
uint64_t timer_round(const struct timer *timer, uint64_t elapsed, uint64_t unit);

/*
 * Writes M:SS, or H:MM if that does not fit the field, which may be NULL for no limit. Returns in
 * how long the text may change, or NEVER.
 */
uint64_t timer_text(const struct timer *timer, uint64_t elapsed, const struct field *field,
		    char text[TIMER_TEXT_SIZE]);
