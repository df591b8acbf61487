/* SPDX-License-Identifier: MIT */

/* The HT16C23 is a TM16C23 with one segment more. The smaller package only leaves pins out. */

#include "sim/families.h"
#include "sim/two_wire.h"

#define RAM_COMMAND 0x80

struct tm16c23 {
	struct two_wire_model base;
	uint8_t command;
	bool eight_commons;
	unsigned pointer;
};

static unsigned last_segment(const struct model *model)
{
	return model->type->variant == MODEL_HT16C23 ? 55 : 54;
}

static unsigned ram_size(const struct tm16c23 *chip)
{
	return chip->eight_commons ? last_segment(&chip->base.model) - 3 : 0x1c;
}

static unsigned step_pointer(struct tm16c23 *chip)
{
	const unsigned address = chip->pointer % ram_size(chip);

	chip->pointer = address + 1;
	return address;
}

static void take_setting(struct tm16c23 *chip, uint8_t byte)
{
	struct model *model = &chip->base.model;
	unsigned allowed = 0x03;

	switch (chip->command) {
	case RAM_COMMAND:
		allowed = 0x3f;
		chip->pointer = byte;
		if (byte >= ram_size(chip))
			model_misuse(model, "the address is past the end of RAM");
		break;
	case 0x82:
		chip->eight_commons = byte & 0x02;
		model_switch(model, model->on);
		break;
	case 0x84:
		model_switch(model, (byte & 0x03) == 0x03);
		break;
	case 0x86:
		allowed = 0x01;
		break;
	case 0x88:
		model->blinking = byte & 0x03 ? 0xff : 0;
		break;
	case 0x8a:
		allowed = 0x3f;
		model->level = (byte & 0x30) == 0x30 ? byte & 0x0f : 0;
		break;
	default:
		model_violation(model, "there is no such command");
		return;
	}
	if (byte & ~allowed)
		model_violation(model, "a bit that must be 0 is set");
}

static void take_data(struct tm16c23 *chip, uint8_t byte)
{
	if (chip->command != RAM_COMMAND) {
		model_violation(&chip->base.model, "a second command came without a new START");
		return;
	}

	const unsigned address = step_pointer(chip);
	/* A TM16C23 has no SEG55, and so no RAM for it. */
	const bool half = !chip->eight_commons && 2 * address == last_segment(&chip->base.model);

	model_store(&chip->base.model, address, byte, half ? 0x0f : 0xff);
}

static enum two_wire_reply take_address(struct tm16c23 *chip, uint8_t byte)
{
	const enum two_wire_reply reply = two_wire_address(&chip->base.model, byte);

	if (reply == TWO_WIRE_SEND && chip->base.bus.restarted)
		model_violation(&chip->base.model, "a read began without a STOP after its address");
	if (reply == TWO_WIRE_NAK || !chip->base.bus.started_still ||
	    chip->base.model.on_controller)
		return reply;
	model_misuse(&chip->base.model, "SCL was not pulsed low between a STOP and the next START");
	return TWO_WIRE_NAK;
}

static enum two_wire_reply receive(struct model *model, unsigned index, uint8_t byte)
{
	struct tm16c23 *chip = (struct tm16c23 *)model;

	if (index == 0)
		return take_address(chip, byte);
	if (index == 1)
		chip->command = byte;
	else if (index == 2)
		take_setting(chip, byte);
	else
		take_data(chip, byte);
	return TWO_WIRE_ACK;
}

static uint8_t send(struct model *model, unsigned index)
{
	(void)index;
	return model->ram[step_pointer((struct tm16c23 *)model)];
}

static void end(struct model *model, unsigned size, bool read)
{
	if (!read && size == 2)
		model_violation(model, "a command came without its setting");
}

static const struct two_wire_port port = { .receive = receive, .send = send, .end = end };

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const bool eight_commons = ((const struct tm16c23 *)model)->eight_commons;

	/* COM4 to COM7 take SEG0 to SEG3. */
	for (unsigned segment = eight_commons ? 4 : 0; segment <= last_segment(model); segment++)
		model_draw_segment(picture, segment,
				   eight_commons ? ram[segment - 4] : model_nibble(ram, segment));
}

const struct model_family tm16c23_model = {
	.size = sizeof(struct tm16c23),
	.pins = { [MODEL_CLOCK] = "scl", [MODEL_DATA] = "sda" },
	.address = 0x7c >> 1,
	.port = &port,
	.edge = two_wire_edge,
	.draw = draw,
};
