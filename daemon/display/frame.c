/* SPDX-License-Identifier: MIT */
#include "display/frame.h"

#include <string.h>

bool frame_equal(const struct frame *a, const struct frame *b)
{
	return bitmap_equal(&a->lit, &b->lit) &&
	       memcmp(&a->blink, &b->blink, sizeof(a->blink)) == 0 && a->blink_ms == b->blink_ms &&
	       a->tone_hz == b->tone_hz && a->brightness == b->brightness && a->power == b->power &&
	       a->lamp_test == b->lamp_test;
}

void frame_cut(struct frame *part, const struct frame *whole, size_t module)
{
	const size_t skipped = module * COMMONS_MAX;

	*part = *whole;
	for (size_t i = 0; skipped && i < BITMAP_ROWS; i++)
		part->lit.row[i] = i + skipped < BITMAP_ROWS ? whole->lit.row[i + skipped] : 0;
}
