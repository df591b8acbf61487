/* SPDX-License-Identifier: MIT */
#include "sim/families.h"
#include "sim/key_latch.h"
#include "sim/two_wire.h"

#define RAM_SIZE 16U
#define KEY_REGISTERS 0x40U
#define KEY_BYTES 6U
#define FLAG_REGISTER 0x60U

/* Each of KS0 to KS2 has sixteen bits. */
#define ALL_KEYS 0x1fff1fff1fffULL
#define K13_KEYS 0x100010001000ULL

struct ht16k33 {
	struct two_wire_model base;
	struct key_latch latch;
	bool awake;
	bool display;
	unsigned pointer;
	/* This transfer began with a RAM address. */
	bool takes_data;
};

static void scan(struct model *model)
{
	key_latch_scan(model, &((struct ht16k33 *)model)->latch);
}

static void follow_settings(struct ht16k33 *chip)
{
	model_switch(&chip->base.model, chip->awake && chip->display);
	chip->latch.scanned = chip->awake ? ALL_KEYS : 0;
	if (chip->latch.int_enabled)
		chip->latch.scanned &= ~K13_KEYS;
	if (!chip->awake) {
		chip->latch.bits = 0;
		chip->latch.flag = false;
	}
	scan(&chip->base.model);
}

/* Any key ends standby. */
static void keys_changed(struct model *model)
{
	struct ht16k33 *chip = (struct ht16k33 *)model;

	chip->awake |= model->keys != 0;
	follow_settings(chip);
}

static void take_command(struct ht16k33 *chip, uint8_t byte)
{
	struct model *model = &chip->base.model;
	const bool ignored = !chip->awake && (byte & 0xf0) != 0x20;

	if (ignored)
		model_misuse(model, "only the system setup command works in standby");
	chip->takes_data = byte < RAM_SIZE;
	if (chip->takes_data || byte == FLAG_REGISTER ||
	    (byte >= KEY_REGISTERS && byte < KEY_REGISTERS + KEY_BYTES)) {
		chip->pointer = byte;
		return;
	}
	if (ignored)
		return;
	switch (byte & 0xf0) {
	case 0x20:
		chip->awake = byte & 0x01;
		break;
	case 0x80:
		chip->display = byte & 0x01;
		model->blinking = byte & 0x06 ? 0xff : 0;
		break;
	case 0xa0:
		chip->latch.int_enabled = byte & 0x01;
		chip->latch.int_active_high = byte & 0x02;
		break;
	case 0xe0:
		model->level = byte & 0x0f;
		return;
	default:
		model_violation(model, "there is no such command");
		return;
	}
	follow_settings(chip);
}

static enum two_wire_reply receive(struct model *model, unsigned index, uint8_t byte)
{
	struct ht16k33 *chip = (struct ht16k33 *)model;

	if (index == 0)
		return two_wire_address(model, byte);
	if (index == 1) {
		take_command(chip, byte);
	} else if (chip->takes_data) {
		if (chip->awake)
			model_store(model, chip->pointer, byte, 0xff);
		chip->pointer = (chip->pointer + 1) % RAM_SIZE;
	} else {
		model_violation(model, "a byte followed a command that takes no data");
	}
	return TWO_WIRE_ACK;
}

static uint8_t send(struct model *model, unsigned index)
{
	struct ht16k33 *chip = (struct ht16k33 *)model;
	const unsigned address = chip->pointer;

	if (address == FLAG_REGISTER)
		return chip->latch.flag ? 0xff : 0;
	if (address < RAM_SIZE) {
		chip->pointer = (address + 1) % RAM_SIZE;
		return model->ram[address];
	}
	chip->pointer = KEY_REGISTERS + (address - KEY_REGISTERS + 1) % KEY_BYTES;
	return key_latch_send(model, &chip->latch, address - KEY_REGISTERS, KEY_BYTES, index);
}

static void end(struct model *model, unsigned size, bool read)
{
	const unsigned pointer = ((struct ht16k33 *)model)->pointer;

	if (read && pointer >= KEY_REGISTERS && pointer != FLAG_REGISTER &&
	    (pointer != KEY_REGISTERS || size <= KEY_BYTES))
		model_misuse(model, "the key registers 40H to 45H were not read in one transfer");
}

static const struct two_wire_port port = { .receive = receive, .send = send, .end = end };

static void reset(struct model *model)
{
	model->level = 15;
	/* On real chips the key RAM fills again at each scan, but the flag does not rise again. */
	model->quirks |= 1U << SIM_FLAG_ONCE;
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	/* INT takes ROW15. */
	const unsigned rows = ((const struct ht16k33 *)model)->latch.int_enabled ? 0x7fff : 0xffff;

	for (unsigned common = 0; common < 8; common++, ram += 2)
		picture->row[common] = (ram[0] | (unsigned)ram[1] << 8) & rows;
}

static int key_bit(const struct model *model, unsigned ks, unsigned k)
{
	(void)model;
	return ks <= 2 && k >= 1 && k <= 13 ? (int)(ks * 16 + k - 1) : -1;
}

const struct model_family ht16k33_model = {
	.size = sizeof(struct ht16k33),
	.pins = { [MODEL_CLOCK] = "scl", [MODEL_DATA] = "sda", [MODEL_IRQ] = "int" },
	.address = 0x70,
	.port = &port,
	.key_format = "ks#k#",
	/* A key settles in two display cycles. */
	.debounce_ns = 2 * 9504 * MODEL_US,
	.key_bit = key_bit,
	.reset = reset,
	.edge = two_wire_edge,
	.keys_changed = keys_changed,
	.alarm = scan,
	.draw = draw,
};
