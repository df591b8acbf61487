/* SPDX-License-Identifier: MIT */
#include "sim/key_latch.h"

static void drive_int(struct model *model, const struct key_latch *latch)
{
	const bool high = latch->flag == latch->int_active_high;

	if (latch->int_enabled)
		model_output(model, MODEL_IRQ, high ? DRIVE_HIGH : DRIVE_LOW);
	else
		model_output(model, MODEL_IRQ, DRIVE_NONE);
}

void key_latch_scan(struct model *model, struct key_latch *latch)
{
	const uint64_t down = model->keys & latch->scanned;
	/* Only presses are debounced. */
	const uint64_t found = down & model->pressed;

	latch->bits |= found;
	latch->flag |= found && !(latch->busy && model_has_quirk(model, SIM_FLAG_ONCE));
	latch->busy = found;
	model->alarm_at = down ? model->now + model->type->family->debounce_ns : MODEL_NEVER;
	drive_int(model, latch);
}

uint8_t key_latch_send(struct model *model, struct key_latch *latch, unsigned offset, unsigned size,
		       unsigned index)
{
	if (index == 1 || offset == 0)
		latch->reading = latch->bits;
	if (offset == size - 1 && index >= size) {
		latch->bits &= ~latch->reading;
		latch->flag &= latch->bits && !model_has_quirk(model, SIM_FLAG_ONCE);
		drive_int(model, latch);
	}
	return (uint8_t)(latch->reading >> 8 * offset);
}
