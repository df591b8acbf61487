/* SPDX-License-Identifier: MIT */
#include "worker/backlight.h"

#include "worker/module.h"

static int drive(struct backlight *backlight, bool level)
{
	struct wire *wire = &backlight->wire;

	/* The line is requested at its wanted level, so that a restart does not flicker. */
	if (!wire->pin[0])
		return wire_open(wire, 0, &backlight->line, level ? LINE_IDLE_HIGH : LINE_IDLE_LOW,
				 &backlight->error);
	wire_begin(wire);
	wire_set(wire, 0, level);

	const int r = wire_end(wire);

	return r < 0 ? error_set(&backlight->error, r, "lost its line: %s", strerror(-r)) : 0;
}

void backlight_set(struct backlight *backlight, bool on, uint64_t now)
{
	if (!line_spec_wired(&backlight->line) ||
	    (backlight->next_try != NEVER && now < backlight->next_try))
		return;
	backlight->next_try = NEVER;
	if (drive(backlight, on != backlight->active_low) >= 0)
		return;
	error_prefix(&backlight->error, "backlight: ");
	wire_close(&backlight->wire);
	backlight->next_try = now + RETRY_INTERVAL;
}
