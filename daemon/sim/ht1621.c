/* SPDX-License-Identifier: MIT */

/* This models the HT1621B's serial interface and RAM. Its commands are in ht1621_system.c. */

#include "sim/families.h"
#include "sim/ht1621_system.h"

#define SEGMENTS 32
#define RD_PULSE_NS 6670
#define MODEL_RD MODEL_AUX

enum phase {
	DESELECTED,
	ID,
	COMMAND,
	READ_ADDRESS,
	WRITE_ADDRESS,
	READ,
	WRITE,
	/* The chip ignores the rest of a transfer whose ID or address made no sense. */
	LOST,
};

struct ht1621 {
	struct model model;
	struct ht1621_system system;
	enum phase phase;
	/* The bits of an ID, command, address or nibble gather here, the first one highest. */
	unsigned word;
	unsigned bits;
	unsigned bits_read;
	unsigned address;
	/* The clocks last moved at these times while the chip was selected. */
	uint64_t wr_at;
	uint64_t rd_at;
};

static bool in_ram(struct ht1621 *chip)
{
	if (chip->address < SEGMENTS)
		return true;
	model_violation(&chip->model, "the address is past the end of RAM");
	chip->phase = LOST;
	return false;
}

static void take_id(struct ht1621 *chip, unsigned id)
{
	chip->phase = id == 4 ? COMMAND : id == 5 ? WRITE_ADDRESS : id == 6 ? READ_ADDRESS : LOST;
	if (chip->phase == LOST)
		model_violation(&chip->model, "the ID is none of 100, 101 and 110");
}

static void take_nibble(struct ht1621 *chip, unsigned word)
{
	/* A nibble arrives with its lowest bit first. */
	const unsigned nibble =
		(word >> 3 & 1) | (word >> 1 & 2) | (word << 1 & 4) | (word << 3 & 8);

	if (in_ram(chip))
		model_store(&chip->model, chip->address++, (uint8_t)nibble, 0xff);
	chip->bits_read = 0;
}

static void take_bit(struct ht1621 *chip, bool bit)
{
	static const uint8_t word_bits[] = {
		[ID] = 3, [COMMAND] = 9, [READ_ADDRESS] = 6, [WRITE_ADDRESS] = 6, [WRITE] = 4,
	};

	if (chip->phase == READ)
		model_violation(&chip->model, "WR was clocked during a read");
	if (chip->phase == READ || chip->phase == LOST)
		return;
	chip->word = chip->word << 1 | bit;
	if (++chip->bits < word_bits[chip->phase])
		return;

	const unsigned word = chip->word;

	chip->word = chip->bits = 0;
	if (chip->phase == ID) {
		take_id(chip, word);
	} else if (chip->phase == COMMAND) {
		ht1621_system_command(&chip->model, &chip->system, (uint8_t)(word >> 1));
	} else if (chip->phase == WRITE) {
		take_nibble(chip, word);
	} else {
		chip->address = word;
		chip->phase = chip->phase == READ_ADDRESS ? READ : WRITE;
	}
}

static void wr_edge(struct ht1621 *chip, bool level)
{
	struct model *model = &chip->model;

	model_require(model, chip->wr_at, 3340, "a WR pulse was shorter than 3.34 us");
	chip->wr_at = model->now;
	if (!level) {
		model_output(model, MODEL_DATA, DRIVE_NONE);
		return;
	}
	model_require(model, model->changed_at[MODEL_DATA], 120,
		      "DATA changed less than 120 ns before WR rose");
	model_pulse(model);
	take_bit(chip, model->high[MODEL_DATA]);
}

/* After the ID 101 this is read-modify-write, where only the write moves the address on. */
static void rd_edge(struct ht1621 *chip, bool level)
{
	struct model *model = &chip->model;

	model_require(model, chip->rd_at, RD_PULSE_NS, "an RD pulse was shorter than 6.67 us");
	chip->rd_at = model->now;
	if (level) {
		model_pulse(model);
		return;
	}
	if (chip->phase == LOST)
		return;
	if (chip->phase != READ && (chip->phase != WRITE || chip->bits > 0)) {
		model_violation(model, "RD was clocked outside a read");
		return;
	}
	if (!in_ram(chip))
		return;
	model_output(model, MODEL_DATA,
		     model->ram[chip->address] >> chip->bits_read & 1 ? DRIVE_HIGH : DRIVE_LOW);
	/* The bit is promised only for the set-up time before the earliest rising edge. */
	model->valid_at = model->now + RD_PULSE_NS - 120;
	chip->bits_read = (chip->bits_read + 1) % 4;
	if (chip->bits_read == 0 && chip->phase == READ)
		chip->address++;
}

static void cs_fell(struct ht1621 *chip)
{
	struct model *model = &chip->model;

	model_require(model, model->changed_at[MODEL_SELECT], 250,
		      "CS was high for less than 250 ns");
	model_begin(model);
	chip->phase = ID;
	chip->word = chip->bits = chip->bits_read = 0;
}

static void cs_rose(struct ht1621 *chip)
{
	struct model *model = &chip->model;

	model_require(model, chip->wr_at > chip->rd_at ? chip->wr_at : chip->rd_at, 100,
		      "CS rose less than 100 ns after a clock edge");
	if (chip->bits > 0 || chip->bits_read > 0)
		model_violation(model, "CS rose in the middle of a command, address or nibble");
	chip->phase = DESELECTED;
	model_output(model, MODEL_DATA, DRIVE_NONE);
}

static void edge(struct model *model, enum model_pin pin, bool level)
{
	struct ht1621 *chip = (struct ht1621 *)model;

	if (pin == MODEL_SELECT && !level)
		cs_fell(chip);
	if (chip->phase == DESELECTED)
		return;
	if (pin == MODEL_SELECT && level)
		cs_rose(chip);
	if (pin == MODEL_DATA && model->high[MODEL_CLOCK])
		model_require(model, chip->wr_at, 120,
			      "DATA changed less than 120 ns after WR rose");
	if (pin == MODEL_CLOCK || pin == MODEL_RD)
		model_require(model, model->changed_at[MODEL_SELECT], 100,
			      "a clock edge came less than 100 ns after CS fell");
	if (pin == MODEL_CLOCK)
		wr_edge(chip, level);
	if (pin == MODEL_RD)
		rd_edge(chip, level);
}

static void reset(struct model *model)
{
	ht1621_system_reset(&((struct ht1621 *)model)->system);
}

static void alarm(struct model *model)
{
	ht1621_system_alarm(model, &((struct ht1621 *)model)->system);
}

static void draw(const struct model *model, const uint8_t *ram, struct model_picture *picture)
{
	const unsigned commons = ((const struct ht1621 *)model)->system.commons;

	for (unsigned segment = 0; segment < SEGMENTS; segment++)
		model_draw_segment(picture, segment, ram[segment] & ((1U << commons) - 1));
}

const struct model_family ht1621_model = {
	.size = sizeof(struct ht1621),
	.pins = { [MODEL_CLOCK] = "wr",
		  [MODEL_DATA] = "data",
		  [MODEL_SELECT] = "cs",
		  [MODEL_IRQ] = "irq",
		  [MODEL_RD] = "rd" },
	.reset = reset,
	.edge = edge,
	.alarm = alarm,
	.draw = draw,
};
