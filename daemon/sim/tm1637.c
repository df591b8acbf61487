/* SPDX-License-Identifier: MIT */

/* This models the TM1637, and the HBS658 by the datasheet of the HBS-588. */

#include "sim/families.h"
#include "sim/led_commands.h"
#include "sim/two_wire.h"

#define RAM_SIZE 6

static const struct {
	uint8_t grids;
	uint8_t k_pins;
} variants[] = {
	[MODEL_TM1637] = { 6, 2 },
	[MODEL_HBS658] = { 5, 1 },
};

/* Neither datasheet times START and STOP. */
static const struct two_wire_timing timings[] = {
	[MODEL_TM1637] = { .period = 2000,
			   .read_period = 4000,
			   .low = 400,
			   .high = 400,
			   .data_setup = 100,
			   .output = 300 },
	[MODEL_HBS658] = { .period = 1000,
			   .read_period = 1000,
			   .low = 400,
			   .high = 400,
			   .data_setup = 100,
			   .output = 300 },
};

struct tm1637 {
	struct two_wire_model base;
	struct led_commands commands;
};

static enum two_wire_reply receive(struct model *model, unsigned index, uint8_t byte)
{
	struct led_commands *commands = &((struct tm1637 *)model)->commands;

	if (index == 0)
		commands->phase = LED_COMMAND;
	led_commands_take(model, commands, byte, RAM_SIZE);
	return commands->phase == LED_KEYS ? TWO_WIRE_SEND : TWO_WIRE_ACK;
}

/* Key codes run from F7H down to F0H for K1, and from EFH down to E8H for K2. */
static uint8_t send(struct model *model, unsigned index)
{
	(void)index;
	return model->first_key < 0 ? 0xff : (uint8_t)(0xf7 - model->first_key);
}

static const struct two_wire_port port = {
	.timings = timings,
	.lsb_first = true,
	.acknowledges_read = true,
	.receive = receive,
	.send = send,
};

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	for (unsigned grid = 1; grid <= variants[model->type->variant].grids; grid++)
		picture->row[grid] = (uint64_t)ram[grid - 1] << 1;
}

static int key_bit(const struct model *model, unsigned sg, unsigned k)
{
	if (sg < 1 || sg > 8 || k < 1 || k > variants[model->type->variant].k_pins)
		return -1;
	return (int)((k - 1) * 8 + sg - 1);
}

const struct model_family tm1637_model = {
	.size = sizeof(struct tm1637),
	.pins = { [MODEL_CLOCK] = "clk", [MODEL_DATA] = "dio" },
	.port = &port,
	.key_format = "ks#k#",
	/* A key settles in about one display cycle. */
	.debounce_ns = 4 * MODEL_MS,
	.key_bit = key_bit,
	.edge = two_wire_edge,
	.draw = draw,
};
