/* SPDX-License-Identifier: MIT */
/* This drives the HG16xx LED chips, and their relatives that take the same commands. */
#include "chips/ram.h"
#include "chips/three_wire.h"

#define CMD_MODE 0x00
#define CMD_WRITE 0x40
#define CMD_READ_KEYS 0x42
#define CMD_CONTROL 0x80
#define CONTROL_ON 0x08
#define CMD_ADDRESS 0xc0

/* The TM1638 needs this long between a read command and its first bit; the others half. */
#define READ_WAIT_NS 2000
#define PULSE_MIN_NS 500
#define NO_ANSWER                                                                                  \
	"the chip does not answer a key read" REMEDY                                               \
	"check its power and wiring, lower read_speed, "                                           \
	"or set probe = no if dio only goes one way"

struct variant {
	/* Bit n is SEGn. */
	uint64_t segments;
	/* A key's bit is its place in the bytes that the chip sends, the first byte lowest. */
	uint64_t keys;
	/* Each number of grids between these two is a display mode. */
	uint8_t fewest_grids;
	uint8_t most_grids;
	uint8_t ram_size;
	/* The datasheet promises that these bits of a key byte are 0. */
	uint8_t zeros;
};

static const struct variant variants[] = {
	[HG1616] = { BITS(1, 7), 0, 4, 4, 8, 0 },
	[HG1618] = { BITS(1, 5) | BITS(12, 14), 0x021212, 4, 7, 14, 0xc0 },
	[HG1620] = { BITS(1, 8) | BITS(13, 14), 0, 4, 6, 14, 0 },
	[HG1620B] = { BITS(1, 6) | BITS(12, 14), 0x121212, 4, 7, 14, 0xc0 },
	[HG1628] = { BITS(1, 10) | BITS(12, 14), 0x1b1b1b1b1b, 4, 7, 14, 0xc0 },
	[HG1630] = { BITS(2, 8) | BIT(14), 0x12121210, 4, 5, 10, 0xc0 },
	[FD620] = { BITS(1, 7) | BIT(14), 0x01090909, 4, 5, 10, 0xc0 },
	[FD628] = { BITS(1, 10) | BITS(12, 14), 0x1b1b1b1b1b, 4, 7, 14, 0 },
	[TM1623] = { BITS(1, 14), 0x3f3f3f3f3f, 4, 7, 14, 0 },
	[TM1638] = { BITS(1, 10), 0x77777777, 8, 8, 16, 0x88 },
};

struct hg16xx {
	struct chip chip;
	uint8_t control;
	/* CMD_WRITE has been sent in this update. */
	bool writing;
};

static const struct variant *variant_of(const struct chip_config *config)
{
	return &variants[config->type->variant];
}

static unsigned count_key_bytes(uint64_t keys)
{
	return keys ? (unsigned)(63 - __builtin_clzll(keys)) / 8 + 1 : 0;
}

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	const struct variant *variant = variant_of(config);
	const unsigned grids = variant->fewest_grids + mode;

	if (grids > variant->most_grids)
		return false;
	/* GRID5, GRID6 and GRID7 take the pins of SEG14, SEG13 and SEG12. */
	traits_set_matrix(traits, 1, grids, variant->segments & BITS(1, 14 - mode));
	if (variant->segments & BIT(14))
		traits->caveat =
			"GRID5, GRID6 and GRID7 share their pins with SEG14, SEG13 and SEG12";
	traits->keys = variant->keys;
	/* A key byte keeps a core busy for about 0.1 ms at the default rates. */
	traits->key_poll_ms = 8 * count_key_bytes(variant->keys);
	traits->brightness_levels = 8;
	return true;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	const unsigned bit = key % 8;

	if (type->variant == TM1638)
		snprintf(name, KEY_NAME_MAX, "ks%uk%u", key / 4 + 1, 3 - bit % 4);
	else
		snprintf(name, KEY_NAME_MAX, "ks%uk%u", key / 8 * 2 + bit / 3 + 1, bit % 3 + 1);
}

/* The usual rates are far below the chip's limit, so a pulse has room to be cut short. */
static struct pulse pulse_of(uint32_t half_ns)
{
	return (struct pulse){ half_ns, half_ns / 2 > PULSE_MIN_NS ? half_ns / 2 : PULSE_MIN_NS };
}

static void send(struct chip *chip, unsigned command, const uint8_t *data, size_t size)
{
	const uint32_t half_ns = chip->write_half_ns;

	three_wire_select(&chip->wire, half_ns);
	three_wire_write(&chip->wire, pulse_of(half_ns), command, 8);
	for (size_t i = 0; i < size; i++)
		three_wire_write(&chip->wire, pulse_of(half_ns), data[i], 8);
	three_wire_deselect(&chip->wire, PIN_CLOCK, half_ns);
}

static void pack(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	for (size_t i = 0; i < variant_of(&chip->config)->ram_size; i++)
		cells[i] = (uint8_t)(lit->row[i / 2 + 1] >> (1 + i % 2 * 8));
}

static void write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	struct hg16xx *hg = container_of(chip, struct hg16xx, chip);

	if (!hg->writing)
		send(chip, CMD_WRITE, NULL, 0);
	hg->writing = true;
	send(chip, CMD_ADDRESS | (unsigned)address, cells, count);
}

static uint64_t read_bytes(struct chip *chip, unsigned count)
{
	const uint32_t half_ns = chip->read_half_ns;
	struct wire *wire = &chip->wire;
	uint64_t bytes = 0;

	three_wire_select(wire, chip->write_half_ns);
	three_wire_write(wire, pulse_of(chip->write_half_ns), CMD_READ_KEYS, 8);
	three_wire_turn_round(wire, chip->write_half_ns, READ_WAIT_NS);
	for (unsigned i = 0; i < count; i++)
		bytes |= (uint64_t)three_wire_read(wire, PIN_CLOCK, pulse_of(half_ns), 8) << 8 * i;
	three_wire_deselect(wire, PIN_CLOCK, half_ns);
	return bytes;
}

/* The only sign of life that these chips give is the zeros in their key bytes. */
static uint64_t expected_zeros(const struct chip *chip)
{
	return chip->probing ? variant_of(&chip->config)->zeros * UINT64_C(0x0101010101) : 0;
}

static uint64_t read_keys(struct chip *chip, uint64_t wanted)
{
	const unsigned count = count_key_bytes(wanted);
	const uint64_t bytes = read_bytes(chip, count);

	if (bytes & expected_zeros(chip))
		chip_fail(chip, -EAGAIN, NO_ANSWER);
	/* Nothing but ones is a line that floats, and not every key down at once. */
	return bytes == BIT(8 * count) - 1 ? 0 : bytes;
}

static void probe(struct chip *chip)
{
	const unsigned count = chip->scanning ? count_key_bytes(chip->config.traits.keys) : 1;

	for (unsigned attempt = 0; attempt < 3; attempt++) {
		if (!expected_zeros(chip) || !(read_bytes(chip, count) & expected_zeros(chip)))
			return;
	}
	chip_fail(chip, -EIO, NO_ANSWER);
}

static void show(struct chip *chip, bool everything)
{
	struct hg16xx *hg = container_of(chip, struct hg16xx, chip);
	const struct ram ram = { variant_of(&chip->config)->ram_size, 1, pack, write_ram, NULL };
	const uint8_t control =
		(uint8_t)(CMD_CONTROL | (chip->frame.power ? CONTROL_ON : 0) | chip_level(chip));

	if (everything && chip->probing)
		three_wire_check_data(chip);
	/* Setting the mode that the chip already has leaves the display on. */
	if (everything && chip->config.type->variant != TM1638)
		send(chip, CMD_MODE | chip->config.mode, NULL, 0);
	hg->writing = false;
	ram_write(chip, &ram, &chip->frame.lit, everything);
	if (everything || control != hg->control)
		send(chip, control, NULL, 0);
	hg->control = control;
	if (everything)
		probe(chip);
}

static const struct chip_pin pins[] = {
	[PIN_SELECT] = { "stb", LINE_IDLE_HIGH, 0 },
	[PIN_CLOCK] = { "clk", LINE_IDLE_HIGH, PIN_SHARED },
	[PIN_DATA] = { "dio", LINE_IDLE_HIGH, PIN_SHARED },
	{ 0 },
};

static const struct chip_option options[] = {
	CHOICE_OPTION("mode", "auto", "4x7", "4x8", "4x9", "4x10", "4x13", "4x14", "5x7", "5x8",
		      "5x9", "5x12", "5x13", "6x6", "6x7", "6x8", "6x11", "6x12", "7x5", "7x6",
		      "7x10", "7x11", "8x10"),
	RATE_OPTION("write_speed", 1000, 1000000, 250000),
	RATE_OPTION("read_speed", 1000, 1000000, 100000),
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family hg16xx_family = {
	.pins = pins,
	.options = options,
	.common_word = "GRID",
	.segment_word = "SEG",
	.size = sizeof(struct hg16xx),
	.default_to_last_mode = true,
	.describe = describe,
	.key_name = key_name,
	.show = show,
	.read_keys = read_keys,
};
