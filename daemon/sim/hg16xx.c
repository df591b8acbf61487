/* SPDX-License-Identifier: MIT */

/* This models the HG16xx family, and its relatives, which differ from it in their tables. */

#include "sim/families.h"
#include "sim/led_commands.h"

#define SEG(n) (1U << ((n)-1))
#define SEGS(first, last) (SEG((last) + 1) - SEG(first))
#define NO_PIN (-1)

struct keypad {
	uint8_t bytes;
	uint8_t first_ks;
	uint8_t last_ks;
	/* K1, K2 and K3 have these bits in the byte of an odd KS. */
	int8_t k_bit[3];
	/* The bits of an even KS are this many places higher. */
	uint8_t even_shift;
	/* At least this long must pass from the read command to the first key bit. */
	uint16_t wait_ns;
	/* The datasheet leaves these bits of a key byte undefined. They read as 1. */
	uint8_t undefined;
};

struct variant {
	/* Mode 0 has these segments. GRID5, GRID6 and GRID7 then take SEG14, SEG13 and SEG12. */
	uint16_t segments;
	uint8_t grids;
	/* Mode N has N more grids. This count is 0 if there is no mode command. */
	uint8_t modes;
	uint8_t ram_size;
	/* Its datasheet says that it starts in mode 0, and that a new mode switches it off. */
	bool mode_rules;
};

static const struct variant variants[] = {
	[MODEL_HG1616] = { SEGS(1, 7), 4, 1, 14, false },
	[MODEL_HG1618] = { SEGS(1, 5) | SEGS(12, 14), 4, 4, 14, false },
	[MODEL_HG1620] = { SEGS(1, 8) | SEGS(13, 14), 4, 3, 14, false },
	[MODEL_HG1620B] = { SEGS(1, 6) | SEGS(12, 14), 4, 4, 14, false },
	[MODEL_HG1628] = { SEGS(1, 10) | SEGS(12, 14), 4, 4, 14, false },
	[MODEL_HG1630] = { SEGS(2, 8) | SEG(14), 4, 2, 14, false },
	/* Its datasheet calls the eighth segment SEG8, but it has SEG14's bit. */
	[MODEL_FD620] = { SEGS(1, 7) | SEG(14), 4, 2, 10, true },
	[MODEL_FD628] = { SEGS(1, 10) | SEGS(12, 14), 4, 4, 14, false },
	[MODEL_TM1623] = { SEGS(1, 14), 4, 4, 14, false },
	[MODEL_TM1638] = { SEGS(1, 10), 8, 0, 16, false },
};

static const struct keypad keypads[] = {
	[MODEL_HG1616] = { 0, 0, 0, { NO_PIN, NO_PIN, NO_PIN }, 0, 0, 0 },
	[MODEL_HG1618] = { 3, 1, 5, { NO_PIN, 1, NO_PIN }, 3, 1000, 0 },
	[MODEL_HG1620] = { 0, 0, 0, { NO_PIN, NO_PIN, NO_PIN }, 0, 0, 0 },
	[MODEL_HG1620B] = { 3, 1, 6, { NO_PIN, 1, NO_PIN }, 3, 1000, 0 },
	[MODEL_HG1628] = { 5, 1, 10, { 0, 1, NO_PIN }, 3, 1000, 0 },
	[MODEL_HG1630] = { 4, 2, 8, { NO_PIN, 1, NO_PIN }, 3, 1000, 0 },
	[MODEL_FD620] = { 4, 1, 7, { 0, NO_PIN, NO_PIN }, 3, 1000, 0 },
	[MODEL_FD628] = { 5, 1, 10, { 0, 1, NO_PIN }, 3, 1000, 0xc0 },
	[MODEL_TM1623] = { 5, 1, 10, { 0, 1, 2 }, 3, 1000, 0xc0 },
	[MODEL_TM1638] = { 4, 1, 8, { 2, 1, 0 }, 4, 2000, 0 },
};

struct hg16xx {
	struct model model;
	struct led_commands commands;
	unsigned mode;
	bool mode_set;
	bool selected;
	/* These count the rising clock edges in this transfer, and time the last. */
	unsigned bits;
	uint64_t rose_at;
	bool holding;
	uint8_t byte;
	/* The key bytes stood like this at the read command. */
	uint64_t scan;
};

static const struct variant *variant_of(const struct model *model)
{
	return &variants[model->type->variant];
}

static void set_mode(struct hg16xx *chip, unsigned mode)
{
	struct model *model = &chip->model;
	const struct variant *variant = variant_of(model);
	const bool stops = variant->mode_rules && mode != chip->mode;

	chip->commands.phase = LED_DONE;
	if (mode >= variant->modes) {
		model_violation(model, "this chip has no such display mode");
		return;
	}
	chip->mode = mode;
	chip->mode_set = true;
	model_switch(model, model->on && !stops);
}

static void take_byte(struct hg16xx *chip, uint8_t byte)
{
	struct model *model = &chip->model;
	const struct variant *variant = variant_of(model);
	const bool was_on = model->on;

	if (chip->commands.phase == LED_COMMAND && byte < 0x40) {
		set_mode(chip, byte);
		return;
	}
	led_commands_take(model, &chip->commands, byte, variant->ram_size);
	chip->scan = model->keys;
	if (model->on && !was_on && variant->modes > 1 && !variant->mode_rules && !chip->mode_set)
		model_misuse(model, "the display is on before its mode was set");
}

static void clock_rose(struct hg16xx *chip)
{
	struct model *model = &chip->model;

	model_require(model, chip->rose_at, 1000, "CLK is faster than 1 MHz");
	chip->rose_at = model->now;
	chip->bits++;
	model_pulse(model);
	chip->holding = chip->commands.phase != LED_KEYS;
	if (!chip->holding)
		return;
	model_require(model, model->changed_at[MODEL_DATA], 100,
		      "DIO changed less than 100 ns before CLK rose");
	chip->byte = (uint8_t)(chip->byte >> 1 | model->high[MODEL_DATA] << 7);
	if (chip->bits % 8 == 0)
		take_byte(chip, chip->byte);
}

static void send_key_bit(struct hg16xx *chip)
{
	struct model *model = &chip->model;
	const struct keypad *keypad = &keypads[model->type->variant];
	const unsigned bit = chip->bits - 8;

	if (bit == 0)
		model_require(model, chip->rose_at, keypad->wait_ns,
			      "keys were read too soon after the read command");
	if (bit >= keypad->bytes * 8U) {
		model_violation(model, "more key bytes were read than the chip has");
		model_output(model, MODEL_DATA, DRIVE_NONE);
		return;
	}
	model_output(model, MODEL_DATA,
		     (chip->scan >> bit | keypad->undefined >> bit % 8) & 1 ? DRIVE_NONE
									    : DRIVE_LOW);
	model->valid_at = model->now + 300;
}

static void strobe_fell(struct hg16xx *chip)
{
	struct model *model = &chip->model;

	model_require(model, model->changed_at[MODEL_SELECT], 1000,
		      "STB was high for less than 1 us");
	model_begin(model);
	chip->selected = true;
	chip->bits = 0;
	chip->commands.phase = LED_COMMAND;
}

static void strobe_rose(struct hg16xx *chip)
{
	struct model *model = &chip->model;

	model_require(model, chip->rose_at, 1000, "STB rose less than 1 us after CLK");
	if (chip->bits % 8 != 0)
		model_violation(model, "STB rose in the middle of a byte");
	chip->selected = false;
	model_output(model, MODEL_DATA, DRIVE_NONE);
}

static void edge(struct model *model, enum model_pin pin, bool level)
{
	struct hg16xx *chip = (struct hg16xx *)model;

	if (pin == MODEL_SELECT && !level)
		strobe_fell(chip);
	if (!chip->selected)
		return;
	if (pin == MODEL_SELECT && level)
		strobe_rose(chip);
	if (pin == MODEL_DATA && chip->holding)
		model_require(model, chip->rose_at, 100,
			      "DIO changed less than 100 ns after CLK rose");
	if (pin != MODEL_CLOCK)
		return;
	model_require(model, model->changed_at[pin], 400, "a CLK pulse was shorter than 400 ns");
	if (level)
		clock_rose(chip);
	else if (chip->commands.phase == LED_KEYS)
		send_key_bit(chip);
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const struct variant *variant = variant_of(model);
	const unsigned mode = ((const struct hg16xx *)model)->mode;
	const unsigned segments = variant->segments & (SEG(15 - mode) - 1);

	for (unsigned grid = 1; grid <= variant->grids + mode; grid++, ram += 2)
		picture->row[grid] = (uint64_t)((ram[0] | (unsigned)ram[1] << 8) & segments) << 1;
}

/* A key's bit is its place in the bytes that are read. */
static int key_bit(const struct model *model, unsigned ks, unsigned k)
{
	const struct keypad *keypad = &keypads[model->type->variant];

	if (k < 1 || k > 3 || keypad->k_bit[k - 1] == NO_PIN || ks < keypad->first_ks ||
	    ks > keypad->last_ks)
		return -1;
	return (int)((ks - 1) / 2 * 8 + (ks - 1) % 2 * keypad->even_shift) + keypad->k_bit[k - 1];
}

const struct model_family hg16xx_model = {
	.size = sizeof(struct hg16xx),
	.pins = { [MODEL_CLOCK] = "clk", [MODEL_DATA] = "dio", [MODEL_SELECT] = "stb" },
	.key_format = "ks#k#",
	/* A key settles in one display cycle. */
	.debounce_ns = 3120 * MODEL_US,
	.key_bit = key_bit,
	.edge = edge,
	.draw = draw,
};
