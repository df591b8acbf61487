/* SPDX-License-Identifier: MIT */
#pragma once

/* This bus has a select that is active low, a clock that idles high, and data both ways. */

#include "chips/driver.h"

/* A three-wire family lists these pins first. */
enum {
	PIN_SELECT,
	PIN_CLOCK,
	PIN_DATA
};

/* `half_ns` is half a clock period. Bits count on the rising edge, and go lowest first. */
void three_wire_select(struct wire *wire, uint32_t half_ns);
void three_wire_deselect(struct wire *wire, unsigned clock, uint32_t half_ns);
void three_wire_write(struct wire *wire, struct pulse pulse, unsigned bits, unsigned count);
/* Hands the data line to the chip, which may start to drive it `wait_ns` after the last bit. */
void three_wire_turn_round(struct wire *wire, uint32_t half_ns, uint32_t wait_ns);
uint8_t three_wire_read(struct wire *wire, unsigned clock, struct pulse pulse, unsigned count);

/* Fails if the data line is shorted either way. The chip must not be selected. */
void three_wire_check_data(struct chip *chip);
