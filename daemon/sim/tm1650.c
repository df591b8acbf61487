/* SPDX-License-Identifier: MIT */

/*
 * The TM1650, FD655 and FD6551 take a command where I2C has its address. The FD655's datasheet
 * gives neither its control byte nor its key codes, so both are as public drivers have them, which
 * leaves out the keys on DIG0.
 */

#include "sim/families.h"
#include "sim/two_wire.h"

#define CONTROL 0x48
#define LAST_DIGIT 0x6e

#define DISPLAY_ON 0x01
#define SEVEN_SEGMENTS 0x08
#define FD655_KEY_SCAN 0x02

#define KEY_DOWN 0x40
/* The key code holds this for KI1 and KI2 together. */
#define KI1_AND_KI2 0x38

struct variant {
	uint8_t first_digit;
	uint8_t segments;
	/* These four describe the bits of the control byte. */
	uint8_t level_mask;
	uint8_t level_shift;
	uint8_t standby;
	uint8_t modes;
	/* This control bit makes the chip scan keys. It is 0 for a chip without keys. */
	uint8_t keys;
	bool auto_increment;
	/* Its datasheet insists on switching on first, and on data after that. */
	bool loads_only_when_on;
};

static const struct two_wire_timing timings[] = {
	[MODEL_TM1650] = { .period = 250,
			   .read_period = 250,
			   .low = 100,
			   .high = 100,
			   .data_setup = 30,
			   .condition = 100,
			   .idle = 100,
			   .output = 30 },
	[MODEL_FD655] = { .period = 500,
			  .read_period = 500,
			  .low = 100,
			  .high = 100,
			  .data_setup = 30,
			  .condition = 100,
			  .idle = 100,
			  .output = 30 },
	[MODEL_FD6551] = { .period = 1000, .low = 400, .high = 400, .data_setup = 100 },
};

static const struct variant variants[] = {
	[MODEL_TM1650] = { 0x68, 0xff, 0x70, 4, 0x04, SEVEN_SEGMENTS, .keys = DISPLAY_ON },
	[MODEL_FD655] = { 0x66, 0x7f, 0x60, 5, 0x80, FD655_KEY_SCAN, .keys = FD655_KEY_SCAN,
			  .loads_only_when_on = true },
	[MODEL_FD6551] = { 0x66, 0x7f, 0x0e, 1, 0, 0, .auto_increment = true },
};

struct tm1650 {
	struct two_wire_model base;
	uint8_t command;
	/* This is the last control byte, without its brightness bits. */
	uint8_t control;
	uint8_t key_code;
};

static const struct variant *variant_of(const struct model *model)
{
	return &variants[model->type->variant];
}

/* A key's bit is 4 * (KI - 1) + DIG - 1, so the lowest has the smallest code. */
static void scan(struct model *model)
{
	struct tm1650 *chip = (struct tm1650 *)model;
	const unsigned key = (unsigned)model->first_key;
	const uint8_t standby = variant_of(model)->standby;

	/* KI1 to KI4 wake the chip. */
	if (model->keys & 0xffff && chip->control & DISPLAY_ON && chip->control & standby) {
		chip->control &= (uint8_t)~standby;
		model_switch(model, true);
	}
	chip->key_code &= (uint8_t)~KEY_DOWN;
	if (!model->on || !(chip->control & variant_of(model)->keys) || model->first_key < 0)
		return;
	chip->key_code = (uint8_t)(KEY_DOWN | key / 4 << 3 | 0x04 | key % 4);
	for (unsigned digit = 0; digit < 4; digit++)
		if ((model->keys >> digit & 0x11) == 0x11)
			chip->key_code = (uint8_t)(KEY_DOWN | KI1_AND_KI2 | 0x04 | digit);
}

static void take_control(struct tm1650 *chip, uint8_t byte)
{
	struct model *model = &chip->base.model;
	const struct variant *variant = variant_of(model);

	if (byte & ~(variant->level_mask | variant->standby | variant->modes | DISPLAY_ON))
		model_violation(model, "a bit that must be 0 is set");
	chip->control = byte & (uint8_t)~variant->level_mask;
	model->level = (uint8_t)((byte & variant->level_mask) >> variant->level_shift);
	model_switch(model, (chip->control & (DISPLAY_ON | variant->standby)) == DISPLAY_ON);
	scan(model);
}

static enum two_wire_reply take_command(struct tm1650 *chip, uint8_t byte)
{
	const struct variant *variant = variant_of(&chip->base.model);

	chip->command = byte;
	if (variant->keys && (byte & 0xf9) == 0x49)
		return TWO_WIRE_SEND;
	if (byte == CONTROL ||
	    (byte % 2 == 0 && byte >= variant->first_digit && byte <= LAST_DIGIT))
		return TWO_WIRE_ACK;
	return TWO_WIRE_NAK;
}

static enum two_wire_reply receive(struct model *model, unsigned index, uint8_t byte)
{
	struct tm1650 *chip = (struct tm1650 *)model;
	const struct variant *variant = variant_of(model);

	if (index == 0)
		return take_command(chip, byte);

	const unsigned digit = chip->command + 2 * (index - 1);

	if (index > 1 &&
	    (chip->command == CONTROL || !variant->auto_increment || digit > LAST_DIGIT))
		model_violation(model, "a command came with too many bytes");
	else if (chip->command == CONTROL)
		take_control(chip, byte);
	else if (model->on || !variant->loads_only_when_on)
		model_store(model, (digit - variant->first_digit) / 2, byte, 0xff);
	return TWO_WIRE_ACK;
}

static uint8_t send(struct model *model, unsigned index)
{
	if (index > 1)
		model_violation(model, "more key bytes were read than the chip has");
	return ((struct tm1650 *)model)->key_code;
}

static const struct two_wire_port port = { .timings = timings, .receive = receive, .send = send };

static void reset(struct model *model)
{
	((struct tm1650 *)model)->key_code = 0x2e;
	/* Such a chip must be on before RAM can be loaded, so showing noise is no breach. */
	for (unsigned i = 0; variant_of(model)->loads_only_when_on && i < MODEL_RAM; i++)
		model->undefined[i] = 0;
}

/* Digits and segments count from 1, though the pins of the FD655 and FD6551 count from 0. */
static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const struct variant *variant = variant_of(model);
	const bool seven = ((const struct tm1650 *)model)->control & SEVEN_SEGMENTS;
	const unsigned segments = seven ? 0x7f : variant->segments;

	for (unsigned i = 0; variant->first_digit + 2 * i <= LAST_DIGIT; i++)
		picture->row[i + 1] = (uint64_t)(ram[i] & segments) << 1;
}

static int key_bit(const struct model *model, unsigned digit, unsigned ki)
{
	if (!variant_of(model)->keys || digit < 1 || digit > 4 || ki < 1 || ki > 7)
		return -1;
	return (int)((ki - 1) * 4 + digit - 1);
}

const struct model_family tm1650_model = {
	.size = sizeof(struct tm1650),
	.pins = { [MODEL_CLOCK] = "scl", [MODEL_DATA] = "sda" },
	.port = &port,
	.key_format = "dig#ki#",
	.debounce_ns = 40 * MODEL_MS,
	.key_bit = key_bit,
	.reset = reset,
	.edge = two_wire_edge,
	.keys_changed = scan,
	.draw = draw,
};
