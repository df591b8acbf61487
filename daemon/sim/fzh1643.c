/* SPDX-License-Identifier: MIT */
#include "sim/families.h"
#include "sim/key_latch.h"
#include "sim/two_wire.h"

#define KEY_REGISTERS 0x20U
#define KEY_BYTES 3U
#define FLAG_REGISTER 0x30U

struct fzh1643 {
	struct two_wire_model base;
	struct key_latch latch;
	bool awake;
	bool display;
	bool eight_commons;
	unsigned pointer;
	/* This transfer began with a RAM address. */
	bool takes_data;
};

/* INT takes the last SEG/K pin. */
static unsigned segments(const struct fzh1643 *chip)
{
	return (chip->eight_commons ? 16U : 20U) - chip->latch.int_enabled;
}

static void scan(struct model *model)
{
	key_latch_scan(model, &((struct fzh1643 *)model)->latch);
}

static void take_command(struct fzh1643 *chip, uint8_t byte)
{
	struct model *model = &chip->base.model;

	chip->takes_data = byte < 0x10;
	if (chip->takes_data || byte == FLAG_REGISTER ||
	    (byte >= KEY_REGISTERS && byte < KEY_REGISTERS + KEY_BYTES)) {
		chip->pointer = byte;
		return;
	}
	if ((byte & 0xfc) == 0x80) {
		chip->awake = byte & 0x01;
		chip->display = byte & 0x02;
	} else if ((byte & 0xf8) == 0xa0) {
		chip->eight_commons = byte & 0x01;
		chip->latch.int_enabled = byte & 0x02;
		chip->latch.int_active_high = byte & 0x04;
	} else {
		/* F8H to FFH widen the scan pulse, which makes no difference to a model. */
		if (byte < 0xf8)
			model_violation(model, "there is no such command");
		return;
	}
	model_switch(model, chip->awake && chip->display);
	chip->latch.scanned = chip->awake ? MODEL_BIT(segments(chip)) - 1 : 0;
	scan(model);
}

static void take_data(struct fzh1643 *chip, uint8_t byte)
{
	const unsigned size = chip->eight_commons ? 16 : 10;

	if (!chip->takes_data) {
		model_violation(&chip->base.model, "a byte followed a command that takes no data");
	} else if (chip->pointer >= size) {
		model_misuse(&chip->base.model, "display data went past the end of RAM");
	} else {
		model_store(&chip->base.model, chip->pointer, byte, 0xff);
		chip->pointer = (chip->pointer + 1) % size;
	}
}

static enum two_wire_reply receive(struct model *model, unsigned index, uint8_t byte)
{
	struct fzh1643 *chip = (struct fzh1643 *)model;

	if (index == 0)
		return two_wire_address(model, byte);
	if (index == 1)
		take_command(chip, byte);
	else
		take_data(chip, byte);
	return TWO_WIRE_ACK;
}

static uint8_t send(struct model *model, unsigned index)
{
	struct fzh1643 *chip = (struct fzh1643 *)model;
	const unsigned address = chip->pointer;

	if (address == FLAG_REGISTER)
		return chip->latch.flag;
	if (address < KEY_REGISTERS) {
		chip->pointer = (address + 1) % 16;
		return model->ram[address];
	}
	chip->pointer = KEY_REGISTERS + (address - KEY_REGISTERS + 1) % KEY_BYTES;
	return key_latch_send(model, &chip->latch, address - KEY_REGISTERS, KEY_BYTES, index);
}

static void end(struct model *model, unsigned size, bool read)
{
	const unsigned pointer = ((struct fzh1643 *)model)->pointer;

	if (read && pointer >= KEY_REGISTERS && pointer != FLAG_REGISTER &&
	    (pointer != KEY_REGISTERS || size <= KEY_BYTES))
		model_misuse(model, "the key registers 20H to 22H were not read in one transfer");
}

static const struct two_wire_port port = { .receive = receive, .send = send, .end = end };

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const struct fzh1643 *chip = (const struct fzh1643 *)model;

	for (unsigned segment = 0; segment < segments(chip); segment++)
		model_draw_segment(picture, segment,
				   chip->eight_commons ? ram[segment] : model_nibble(ram, segment));
}

static int key_bit(const struct model *model, unsigned k, unsigned unused)
{
	(void)model;
	(void)unused;
	return k < 20 ? (int)k : -1;
}

const struct model_family fzh1643_model = {
	.size = sizeof(struct fzh1643),
	.pins = { [MODEL_CLOCK] = "scl", [MODEL_DATA] = "sda", [MODEL_IRQ] = "int" },
	.address = 0xe6 >> 1,
	.port = &port,
	.key_format = "k#",
	/* A key settles in two frames at 72 Hz. */
	.debounce_ns = 27778 * MODEL_US,
	.key_bit = key_bit,
	.edge = two_wire_edge,
	.keys_changed = scan,
	.alarm = scan,
	.draw = draw,
};
