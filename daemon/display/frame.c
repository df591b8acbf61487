/* SPDX-License-Identifier: MIT */
#include "display/frame.h"

bool frame_equal(const struct frame *a, const struct frame *b)
{
	return bitmap_equal(&a->lit, &b->lit) && bitmap_equal(&a->blink, &b->blink) &&
	       a->blink_ms == b->blink_ms && a->tone_hz == b->tone_hz &&
	       a->brightness == b->brightness && a->power == b->power &&
	       a->lamp_test == b->lamp_test;
}
