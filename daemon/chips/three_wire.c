/* SPDX-License-Identifier: MIT */
#include "chips/three_wire.h"

/* The longest that any of these chips wants between its select and its clock, or deselected. */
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

static bool read_back(struct wire *wire, uint32_t half_ns, bool level)
{
	wire_set(wire, PIN_DATA, level);
	wire_wait(wire, PIN_DATA, 2 * (uint64_t)half_ns);
	return wire_get(wire, PIN_DATA);
}

/*
 * The line is read while it is driven, because a healthy one without a pull-up floats. A GPIO
 * controller that then reports its own latch hides a short, but raises no false alarm.
 */
int three_wire_check_data(struct chip *chip, uint32_t half_ns)
{
	struct wire *wire = &chip->wire;
	const char *name = chip->config.type->family->pins[PIN_DATA].name;

	wire_wait(wire, PIN_SELECT, select_ns(half_ns));
	if (read_back(wire, half_ns, false))
		return chip_fail(chip, -EIO, "the %s line is stuck high; check for a short", name);
	if (read_back(wire, half_ns, true))
		return 0;
	/* Some controllers read every output as low. */
	wire_release(wire, PIN_DATA);
	wire_wait(wire, PIN_DATA, 2 * (uint64_t)half_ns);
	if (wire_get(wire, PIN_DATA))
		return 0;
	return chip_fail(chip, -EIO, "the %s line is stuck low; check for a short", name);
}
