/* SPDX-License-Identifier: MIT */
#pragma once

/* The TM16C23 and HT16K33 blink the whole display, at one of the same three rates. */

#include <string.h>

#include "display/frame.h"

/* Returns 1, 2 or 3 for a blink within a tenth of 2 Hz, 1 Hz or 0.5 Hz, and otherwise 0. */
static inline unsigned blink_rate_code(const struct frame *frame)
{
	for (unsigned code = 1; code <= 3 && !matrix_empty(&frame->blink); code++) {
		const uint32_t period_ms = 250U << code;

		if (frame->blink_ms >= period_ms * 9 / 10 && frame->blink_ms <= period_ms * 11 / 10)
			return code;
	}
	return 0;
}

static inline bool blink_fits_whole_display(const struct frame *frame)
{
	return memcmp(frame->blink.row, frame->lit.row, sizeof(frame->blink.row)) == 0 &&
	       blink_rate_code(frame);
}
