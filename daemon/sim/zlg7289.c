/* SPDX-License-Identifier: MIT */
#include "sim/families.h"

#define DIGITS 8
#define MODEL_RESET MODEL_AUX
#define GAP_MAX_NS (250 * MODEL_US)

enum {
	READ_KEY = 0x15,
	DECODE_0 = 0x80,
	BLINK = 0x88,
	RAW = 0x90,
	BLANK = 0x98,
	SHIFT_RIGHT = 0xa0,
	SHIFT_LEFT = 0xa1,
	ROTATE_RIGHT = 0xa2,
	ROTATE_LEFT = 0xa3,
	RESET = 0xa4,
	TEST = 0xbf,
	SEGMENT_OFF = 0xc0,
	DECODE_1 = 0xc8,
	SEGMENT_ON = 0xe0,
};

enum phase {
	/* The chip is deselected, is starting up, or has given up after an overrun. */
	DEAF,
	LISTENING,
	DONE,
};

struct zlg7289 {
	struct model model;
	enum phase phase;
	/* This counts the clock pulses in the command. */
	unsigned bits;
	uint8_t command;
	uint8_t data;
	uint8_t hidden;
	uint8_t flashing;
	/* The datasheet names no way out of the test, so only a reset ends it. */
	bool testing;
	uint64_t ready_at;
	unsigned overruns;
};

static void clear(struct zlg7289 *chip)
{
	for (unsigned digit = 0; digit < DIGITS; digit++)
		model_store(&chip->model, digit, 0, 0xff);
	chip->hidden = chip->flashing = 0;
	chip->testing = false;
	chip->model.blinking = 0;
}

/* The display has no switch, so a reset counts as a blanking when it puts something out. */
static void restart(struct zlg7289 *chip)
{
	bool lit = chip->testing;

	for (unsigned digit = 0; digit < DIGITS; digit++)
		lit = lit || chip->model.ram[digit];
	chip->model.blankings += lit;
	clear(chip);
}

/* Left is towards digit 7. */
static void shift(uint8_t *ram, bool left, bool rotate)
{
	uint8_t carry = rotate ? ram[left ? DIGITS - 1 : 0] : 0;

	for (unsigned i = 0; i < DIGITS; i++) {
		uint8_t *digit = &ram[left ? i : DIGITS - 1 - i];
		const uint8_t old = *digit;

		*digit = carry;
		carry = old;
	}
}

static uint8_t decode(uint8_t data, bool hexadecimal)
{
	/* Bit 6 is segment a. After the figures come - E H L P and a blank, or A to F. */
	static const uint8_t figures[] = { 0x7e, 0x30, 0x6d, 0x79, 0x33,
					   0x5b, 0x5f, 0x70, 0x7f, 0x7b };
	static const uint8_t signs[] = { 0x01, 0x4f, 0x37, 0x0e, 0x67, 0x00 };
	static const uint8_t letters[] = { 0x77, 0x1f, 0x4e, 0x3d, 0x4f, 0x47 };
	const unsigned value = data & 0x0fU;

	if (value < 10)
		return (data & 0x80) | figures[value];
	return (data & 0x80) | (hexadecimal ? letters : signs)[value - 10];
}

static bool is_for_a_digit(uint8_t command)
{
	return (command & 0xf8) == DECODE_0 || (command & 0xf8) == DECODE_1 ||
	       (command & 0xf8) == RAW;
}

static unsigned bits_in(uint8_t command)
{
	if (is_for_a_digit(command) || command == READ_KEY || command == BLINK ||
	    command == BLANK || command == SEGMENT_ON || command == SEGMENT_OFF)
		return 16;
	return 8;
}

static void execute(struct zlg7289 *chip, uint8_t command, uint8_t data)
{
	struct model *model = &chip->model;

	if (is_for_a_digit(command))
		model->ram[command & 7] =
			(command & 0xf8) == RAW ? data : decode(data, command >= DECODE_1);
	else if (command >= SHIFT_RIGHT && command <= ROTATE_LEFT)
		shift(model->ram, command & 1, command & 2);
	else if (command == SEGMENT_ON || command == SEGMENT_OFF)
		model_store(model, data >> 3 & 7, command == SEGMENT_ON ? 0xff : 0,
			    (uint8_t)(1U << (data & 7)));
	else if (command == BLINK)
		chip->flashing = (uint8_t)~data;
	else if (command == BLANK && data == 0)
		model_violation(model, "the blanking mask hides every digit, and is refused");
	else if (command == BLANK)
		chip->hidden = (uint8_t)~data;
	else if (command == TEST)
		chip->testing = true;
	else if (command == RESET)
		restart(chip);
	else if (command != READ_KEY)
		model_violation(model, "there is no such command");
	model->blinking = chip->testing ? 0xff : chip->flashing;
}

/* What an overrun does is not documented. Here another command runs in place of the one sent. */
static void overrun(struct zlg7289 *chip)
{
	static const uint8_t mishaps[][2] = {
		{ RAW + 1, 0xc9 }, { BLANK, 0xaa }, { BLINK, 0xaa }, { SHIFT_LEFT, 0 }, { TEST, 0 },
	};
	const uint8_t *mishap = mishaps[chip->overruns++ % (sizeof(mishaps) / sizeof(mishaps[0]))];

	model_violation(&chip->model, "a gap within a command was longer than 250 us");
	execute(chip, mishap[0], mishap[1]);
	chip->phase = DEAF;
	model_output(&chip->model, MODEL_DATA, DRIVE_NONE);
}

static void clock_rose(struct zlg7289 *chip, uint64_t since)
{
	struct model *model = &chip->model;
	const bool bit = model->high[MODEL_DATA];

	if (chip->bits == 0)
		model_require(model, since, 25 * MODEL_US,
			      "CLK rose less than 25 us after CS fell");
	else if (chip->bits == 8)
		model_require(model, since, 15 * MODEL_US,
			      "data came less than 15 us after its command");
	else
		model_require(model, since, 5 * MODEL_US, "CLK was low for less than 5 us");
	model_pulse(model);
	if (++chip->bits <= 8) {
		chip->command = (uint8_t)(chip->command << 1 | bit);
	} else if (chip->command != READ_KEY) {
		chip->data = (uint8_t)(chip->data << 1 | bit);
	} else {
		if (chip->bits == 9)
			chip->data = (uint8_t)model->first_key;
		model_output(model, MODEL_DATA,
			     chip->data >> (16 - chip->bits) & 1 ? DRIVE_HIGH : DRIVE_LOW);
		model->valid_at = model->now + 5 * MODEL_US;
	}
}

static void clock_fell(struct zlg7289 *chip, uint64_t since)
{
	struct model *model = &chip->model;

	model_require(model, since, 5 * MODEL_US, "CLK was high for less than 5 us");
	if (chip->bits < 8 || chip->bits < bits_in(chip->command))
		return;
	execute(chip, chip->command, chip->data);
	chip->phase = DONE;
	if (chip->command == READ_KEY)
		model->alarm_at = model->now + 5 * MODEL_US;
}

/* DATA takes a while to become an input again. */
static void alarm(struct model *model)
{
	model_output(model, MODEL_DATA, DRIVE_NONE);
}

static void clock_edge(struct zlg7289 *chip, bool level)
{
	struct model *model = &chip->model;
	const uint64_t since = model->changed_at[chip->bits == 0 ? MODEL_SELECT : MODEL_CLOCK];

	if (chip->phase == DONE && level)
		model_violation(model, "CLK ran on after the end of a command");
	if (chip->phase != LISTENING)
		return;
	if (model->now - since > GAP_MAX_NS)
		overrun(chip);
	else if (level)
		clock_rose(chip, since);
	else
		clock_fell(chip, since);
}

static void select_edge(struct zlg7289 *chip, bool level)
{
	struct model *model = &chip->model;

	if (level && chip->phase == LISTENING && chip->bits > 0) {
		model_violation(model, "CS rose in the middle of a command");
		model_output(model, MODEL_DATA, DRIVE_NONE);
	}
	chip->phase = DEAF;
	if (level)
		return;
	model_begin(model);
	if (!model->high[MODEL_RESET] || model->now < chip->ready_at) {
		model_misuse(model, "a command came during a reset or less than 25 ms after it");
		return;
	}
	chip->phase = LISTENING;
	chip->bits = 0;
}

static void edge(struct model *model, enum model_pin pin, bool level)
{
	struct zlg7289 *chip = (struct zlg7289 *)model;

	if (pin == MODEL_CLOCK) {
		clock_edge(chip, level);
	} else if (pin == MODEL_SELECT) {
		select_edge(chip, level);
	} else if (pin == MODEL_RESET) {
		restart(chip);
		chip->phase = DEAF;
		chip->ready_at = model->now + 25 * MODEL_MS;
		model_output(model, MODEL_DATA, DRIVE_NONE);
	}
}

static void keys_changed(struct model *model)
{
	model_output(model, MODEL_IRQ, model->keys ? DRIVE_LOW : DRIVE_HIGH);
}

/* Power-on and brown-outs include the start-up time, as the host cannot know when they began. */
static void reset(struct model *model)
{
	clear((struct zlg7289 *)model);
	model_switch(model, true);
	keys_changed(model);
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const struct zlg7289 *chip = (const struct zlg7289 *)model;

	for (unsigned digit = 0; digit < DIGITS; digit++)
		if (chip->testing)
			picture->row[digit] = 0xff;
		else if (!(chip->hidden >> digit & 1))
			picture->row[digit] = ram[digit];
}

static int key_bit(const struct model *model, unsigned code, unsigned unused)
{
	(void)model;
	(void)unused;
	return code < 64 ? (int)code : -1;
}

const struct model_family zlg7289_model = {
	.size = sizeof(struct zlg7289),
	.pins = { [MODEL_CLOCK] = "clk",
		  [MODEL_DATA] = "data",
		  [MODEL_SELECT] = "cs",
		  [MODEL_IRQ] = "key",
		  [MODEL_RESET] = "reset" },
	.key_format = "s#",
	.debounce_ns = 18 * MODEL_MS,
	.key_bit = key_bit,
	.reset = reset,
	.edge = edge,
	.keys_changed = keys_changed,
	.alarm = alarm,
	.draw = draw,
};
