/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A tap is a board between a driver and the simulation. It notes what the host sends, and has an
 * I2C adapter that is as limited as an SMBus controller.
 */

#include "bus/i2c_gpio.h"

struct tap {
	struct board board;
	struct board *inner;
	bool two_wire;
	/* Each byte has a ninth clock pulse, for its acknowledge. */
	bool ninth_clock;
	bool clock;
	bool data;
	/* This has a '0' or '1' for each clock pulse, and a '|' after each transfer. */
	char bits[8192];
	size_t length;
	/* Holds the host up for a millisecond before this many more rising edges, once. */
	unsigned pause_countdown;
	/* Makes every line operation take this long. */
	uint64_t call_ns;
	/* The adapter is on the lines "scl" and "sda". */
	struct wire wire;
	struct i2c_gpio gpio;
	struct i2c adapter;
	bool adapter_pulses;
	bool adapter_missing;
};

void tap_init(struct tap *tap, struct board *inner, bool two_wire);
void tap_clear(struct tap *tap);
/* Returns the transfers so far as "40|c0 3f|". Bits are 1 where the chip has the line. */
const char *tap_bytes(const struct tap *tap, bool lsb_first);
