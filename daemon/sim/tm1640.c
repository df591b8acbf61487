/* SPDX-License-Identifier: MIT */

/* This follows version 1.6 of the TM1640's datasheet. DIN is an input, so bytes have 8 clocks. */

#include "sim/families.h"
#include "sim/led_commands.h"

#define GRIDS 16

struct tm1640 {
	struct model model;
	struct led_commands commands;
	bool started;
	/* These count the rising clock edges since the start condition, and time the last. */
	unsigned bits;
	uint64_t rose_at;
	uint8_t byte;
};

static void take_condition(struct tm1640 *chip, bool start)
{
	struct model *model = &chip->model;

	/* The clock has to rise once more for the condition itself. */
	if (chip->started && chip->bits % 8 > 1)
		model_violation(model, "a transfer ended in the middle of a byte");
	if (chip->started || start)
		model_require(model, model->changed_at[MODEL_CLOCK], 100,
			      "DIN changed less than 100 ns after SCLK rose");
	if (start)
		model_begin(model);
	chip->started = start;
	chip->bits = 0;
	chip->commands.phase = LED_COMMAND;
}

static void clock_rose(struct tm1640 *chip)
{
	struct model *model = &chip->model;

	model_require(model, chip->rose_at, 1000, "SCLK is faster than 1 MHz");
	model_require(model, model->changed_at[MODEL_DATA], 100,
		      "DIN changed less than 100 ns before SCLK rose");
	chip->rose_at = model->now;
	chip->byte = (uint8_t)(chip->byte >> 1 | model->high[MODEL_DATA] << 7);
	if (++chip->bits % 8 != 0)
		return;
	for (unsigned i = 0; i < 8; i++)
		model_pulse(model);
	led_commands_take(model, &chip->commands, chip->byte, GRIDS);
	if (chip->commands.phase == LED_KEYS)
		model_violation(model, "this chip has no keys to read");
}

static void edge(struct model *model, enum model_pin pin, bool level)
{
	struct tm1640 *chip = (struct tm1640 *)model;

	if (pin == MODEL_DATA && model->high[MODEL_CLOCK])
		take_condition(chip, !level);
	if (pin != MODEL_CLOCK || !chip->started)
		return;
	model_require(model, model->changed_at[pin], 400, "an SCLK pulse was shorter than 400 ns");
	if (level)
		clock_rose(chip);
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	(void)model;
	for (unsigned grid = 1; grid <= GRIDS; grid++)
		picture->row[grid] = (uint64_t)ram[grid - 1] << 1;
}

const struct model_family tm1640_model = {
	.size = sizeof(struct tm1640),
	.pins = { [MODEL_CLOCK] = "clk", [MODEL_DATA] = "din" },
	.edge = edge,
	.draw = draw,
};
