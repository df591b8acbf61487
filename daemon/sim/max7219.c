/* SPDX-License-Identifier: MIT */

/* This models one MAX7219 or MAX7221. In a chain, each has its DIN on the last one's DOUT. */

#include "sim/families.h"

#define DIGITS 8

struct max7219 {
	struct model model;
	uint16_t shifter;
	/* LOAD has fallen since power-on, so the pulses before its rise can be counted. */
	bool framed;
	uint8_t digit[DIGITS];
	uint8_t decode;
	uint8_t scan_limit;
	bool running;
	bool testing;
};

/* Code B has 0 to 9, a dash, E, H, L, P and a blank. The point passes through. */
static uint8_t decode(uint8_t data)
{
	static const char *const shapes[] = { "abcdef", "bc",  "abdeg",	  "abcdg",  "bcfg", "acdfg",
					      "acdefg", "abc", "abcdefg", "abcdfg", "g",    "adefg",
					      "bcefg",	"def", "abefg",	  "" };
	unsigned segments = data & 0x80U;

	for (const char *letter = shapes[data & 0x0f]; *letter; letter++)
		segments |= 0x40U >> (*letter - 'a');
	return (uint8_t)segments;
}

/* The model's RAM holds the segments that each digit lights. The test overrides all else. */
static void show(struct max7219 *chip)
{
	struct model *model = &chip->model;

	for (unsigned i = 0; i < DIGITS; i++) {
		const uint8_t data =
			chip->decode >> i & 1 ? decode(chip->digit[i]) : chip->digit[i];

		model->ram[i] = chip->testing ? 0xff : data;
	}
	if (chip->testing) {
		model->on = true;
		return;
	}
	model_switch(model, chip->running);
	if (chip->running && chip->scan_limit < 3)
		model_misuse(model,
			     "three digits or fewer are scanned, which overheats their drivers");
}

static void latch(struct max7219 *chip)
{
	const unsigned address = chip->shifter >> 8 & 0x0fU;
	const uint8_t data = (uint8_t)chip->shifter;

	if (address >= 0x1 && address <= 0x8) {
		chip->digit[address - 1] = data;
		chip->model.undefined[address - 1] = 0;
	} else if (address == 0x9) {
		chip->decode = data;
	} else if (address == 0xa) {
		chip->model.level = data & 0x0f;
	} else if (address == 0xb) {
		chip->scan_limit = data & 0x07;
	} else if (address == 0xc) {
		chip->running = data & 1;
	} else if (address == 0xf) {
		chip->testing = data & 1;
	} else if (address != 0x0) {
		model_violation(&chip->model, "there is no register 0xD or 0xE");
	}
	show(chip);
}

static void clock_moved(struct max7219 *chip, bool level)
{
	struct model *model = &chip->model;
	const bool selected = !model->high[MODEL_SELECT];

	/* The MAX7219 shifts whatever LOAD does, so it takes in what is meant for other chips. */
	if (!selected && model->type->variant == MODEL_MAX7221)
		return;
	if (selected)
		model_require(model, model->changed_at[MODEL_CLOCK], 50,
			      "a CLK pulse was shorter than 50 ns");
	if (!level) {
		model_output(model, MODEL_AUX, chip->shifter >> 15 ? DRIVE_HIGH : DRIVE_LOW);
		return;
	}
	chip->shifter = (uint16_t)(chip->shifter << 1 | model->high[MODEL_DATA]);
	if (!selected) {
		model_require(model, model->changed_at[MODEL_SELECT], 50,
			      "CLK rose less than 50 ns after LOAD");
		return;
	}
	model_require(model, model->changed_at[MODEL_SELECT], 25,
		      "CLK rose less than 25 ns after CS fell");
	model_require(model, model->changed_at[MODEL_DATA], 25,
		      "DIN changed less than 25 ns before CLK rose");
	model_pulse(model);
}

static void edge(struct model *model, enum model_pin pin, bool level)
{
	struct max7219 *chip = (struct max7219 *)model;

	if (pin == MODEL_CLOCK) {
		clock_moved(chip, level);
	} else if (pin == MODEL_SELECT && !level) {
		model_require(model, model->changed_at[pin], 50,
			      "LOAD was high for less than 50 ns");
		model_begin(model);
		chip->framed = true;
	} else if (pin == MODEL_SELECT) {
		if (chip->framed && model->transfer_pulses % 16 != 0)
			model_violation(model, "LOAD rose in the middle of a word");
		latch(chip);
	}
}

/* The control registers start at zero, which is shutdown with one digit scanned. */
static void reset(struct model *model)
{
	struct max7219 *chip = (struct max7219 *)model;

	for (unsigned i = 0; i < DIGITS; i++)
		chip->digit[i] = model->ram[i];
	model_output(model, MODEL_AUX, DRIVE_LOW);
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const struct max7219 *chip = (const struct max7219 *)model;

	for (unsigned i = 0; i < DIGITS; i++)
		if (chip->testing || i <= chip->scan_limit)
			picture->row[i] = ram[i];
}

const struct model_family max7219_model = {
	.size = sizeof(struct max7219),
	.pins = { [MODEL_CLOCK] = "clk",
		  [MODEL_DATA] = "din",
		  [MODEL_SELECT] = "cs",
		  [MODEL_AUX] = "dout" },
	.reset = reset,
	.edge = edge,
	.draw = draw,
};
