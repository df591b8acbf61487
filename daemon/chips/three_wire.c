/* SPDX-License-Identifier: MIT */
#include "chips/three_wire.h"

/* No chip needs longer than this between its select and its clock, or between selects. */
#define SELECT_MIN_NS 1000

static uint32_t select_ns(uint32_t half_ns)
{
	return half_ns < SELECT_MIN_NS ? SELECT_MIN_NS : half_ns;
}

void three_wire_select(struct wire *wire, uint32_t half_ns)
{
	wire_wait(wire, PIN_CLOCK, half_ns);
	wire_wait(wire, PIN_SELECT, select_ns(half_ns));
	wire_set(wire, PIN_SELECT, false);
	wire_wait(wire, PIN_SELECT, select_ns(half_ns / 2));
}

void three_wire_deselect(struct wire *wire, unsigned clock, uint32_t half_ns)
{
	wire_wait(wire, clock, select_ns(half_ns));
	wire_set(wire, PIN_SELECT, true);
}

void three_wire_write(struct wire *wire, struct pulse pulse, unsigned bits, unsigned count)
{
	for (unsigned i = 0; i < count; i++) {
		wire_wait_pulse(wire, PIN_CLOCK, pulse);
		wire_set(wire, PIN_CLOCK, false);
		wire_set(wire, PIN_DATA, bits >> i & 1);
		wire_wait(wire, PIN_DATA, pulse.ns / 4);
		wire_wait_pulse(wire, PIN_CLOCK, pulse);
		wire_set(wire, PIN_CLOCK, true);
	}
}

void three_wire_turn_round(struct wire *wire, uint32_t half_ns, uint32_t wait_ns)
{
	wire_wait(wire, PIN_CLOCK, half_ns);
	wire_release(wire, PIN_DATA);
	wire_wait(wire, PIN_CLOCK, wait_ns);
}

uint8_t three_wire_read(struct wire *wire, unsigned clock, struct pulse pulse, unsigned count)
{
	unsigned bits = 0;

	for (unsigned i = 0; i < count; i++) {
		wire_wait_pulse(wire, clock, pulse);
		wire_set(wire, clock, false);

		const uint64_t fell = wire_changed(wire, clock);

		wire_wait_pulse(wire, clock, pulse);
		wire_set(wire, clock, true);
		bits |= (unsigned)wire_get_since(wire, PIN_DATA, fell) << i;
	}
	return (uint8_t)bits;
}

void three_wire_check_data(struct chip *chip)
{
	wire_wait(&chip->wire, PIN_SELECT, select_ns(chip->write_half_ns));
	chip_check_line(chip, PIN_DATA, chip->write_half_ns);
}
