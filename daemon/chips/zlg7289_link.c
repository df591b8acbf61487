/* SPDX-License-Identifier: MIT */
#include "chips/zlg7289_link.h"

#define GAP_MAX_NS (250 * NS_PER_US)
/* The datasheet's typical T1, and T4 or T5, are 50 us and 25 us beside pulses of 8 us. */
#define BETWEEN_BYTES_NS(half_ns) ((uint64_t)(half_ns)*25 / 8)
/* A longer wait would be slept, and might overshoot. */
#define SELECT_NS(half_ns) min_u64(2 * BETWEEN_BYTES_NS(half_ns), 100 * NS_PER_US)

struct transfer {
	struct wire *wire;
	uint32_t half_ns;
	/* The previous edge cannot have come before this time. */
	uint64_t previous;
	bool overrun;
};

/* An edge falls somewhere within its call, so a gap is timed from outside both calls. */
static void clock_edge(struct transfer *transfer, bool level)
{
	const uint64_t before = wire_now(transfer->wire);

	wire_set(transfer->wire, PIN_CLOCK, level);
	if (wire_changed(transfer->wire, PIN_CLOCK) > transfer->previous + GAP_MAX_NS)
		transfer->overrun = true;
	transfer->previous = before;
}

static void pulse_up(struct transfer *transfer)
{
	wire_wait(transfer->wire, PIN_CLOCK, transfer->half_ns);
	clock_edge(transfer, true);
	wire_wait(transfer->wire, PIN_CLOCK, transfer->half_ns);
}

static void write_byte(struct transfer *transfer, uint8_t byte)
{
	for (unsigned mask = 0x80; mask; mask >>= 1) {
		wire_set(transfer->wire, PIN_DATA, byte & mask);
		wire_wait(transfer->wire, PIN_DATA, transfer->half_ns / 2);
		pulse_up(transfer);
		clock_edge(transfer, false);
	}
}

static uint8_t read_byte(struct transfer *transfer)
{
	unsigned byte = 0;

	for (unsigned i = 0; i < 8; i++) {
		const uint64_t fell = wire_changed(transfer->wire, PIN_CLOCK);

		pulse_up(transfer);
		byte = byte << 1 | wire_get_since(transfer->wire, PIN_DATA, fell);
		clock_edge(transfer, false);
	}
	return (uint8_t)byte;
}

static struct transfer begin(struct wire *wire, uint32_t half_ns, uint8_t command)
{
	struct transfer transfer = { .wire = wire, .half_ns = half_ns };

	wire_wait(wire, PIN_CLOCK, half_ns);
	wire_wait(wire, PIN_SELECT, BETWEEN_BYTES_NS(half_ns));
	transfer.previous = wire_now(wire);
	wire_set(wire, PIN_SELECT, false);
	wire_wait(wire, PIN_SELECT, SELECT_NS(half_ns));
	write_byte(&transfer, command);
	return transfer;
}

static bool end(const struct transfer *transfer)
{
	three_wire_deselect(transfer->wire, PIN_CLOCK, transfer->half_ns);
	return !transfer->overrun;
}

bool zlg7289_send(struct wire *wire, uint32_t half_ns, uint8_t command, const uint8_t *data)
{
	struct transfer transfer = begin(wire, half_ns, command);

	if (data) {
		wire_wait(wire, PIN_CLOCK, BETWEEN_BYTES_NS(half_ns));
		write_byte(&transfer, *data);
	}
	return end(&transfer);
}

bool zlg7289_receive(struct wire *wire, uint32_t half_ns, uint8_t command, uint8_t *data)
{
	struct transfer transfer = begin(wire, half_ns, command);

	wire_release(wire, PIN_DATA);
	wire_wait(wire, PIN_CLOCK, BETWEEN_BYTES_NS(half_ns));
	*data = read_byte(&transfer);
	return end(&transfer);
}
