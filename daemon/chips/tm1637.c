/* SPDX-License-Identifier: MIT */
/* The TM1637 and HBS658: LED drivers that frame their commands like I2C, lowest bit first. */
#include "chips/i2c_chip.h"
#include "chips/ram.h"

#define CMD_WRITE 0x40
#define CMD_READ_KEY 0x42
#define CMD_CONTROL 0x80
#define CONTROL_ON 0x08
#define CMD_ADDRESS 0xc0

#define NO_KEY 0xff
/* Codes count down from here: SG1 to SG8 on K1, then on K2. */
#define FIRST_KEY 0xf7

static const struct {
	uint8_t grids;
	uint8_t keys;
} variants[] = {
	[TM1637] = { 6, 16 },
	[HBS658] = { 5, 8 },
};

struct tm1637 {
	struct chip chip;
	uint8_t control;
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	traits_set_matrix(traits, 1, variants[config->type->variant].grids, BITS(1, 8));
	traits->keys = BIT(variants[config->type->variant].keys) - 1;
	traits->key_poll_ms = 40;
	traits->brightness_levels = 8;
	return mode == 0;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "ks%uk%u", key % 8 + 1, key / 8 + 1);
}

static int send(struct chip *chip, size_t command, const uint8_t *data, size_t size)
{
	return i2c_chip_result(chip, i2c_gpio_write(&chip->gpio, (uint8_t)command, data, size));
}

static int write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	const int r = send(chip, CMD_WRITE, NULL, 0);

	return r < 0 ? r : send(chip, CMD_ADDRESS | address, cells, count);
}

static int show(struct chip *chip, bool everything)
{
	struct tm1637 *tm = container_of(chip, struct tm1637, chip);
	const struct ram ram = { variants[chip->config.type->variant].grids, 2, ram_pack_grids,
				 write_ram, NULL };
	/* Nothing promises that keys are scanned with the display off. */
	const bool on = chip_must_run(chip);
	const uint8_t control = (uint8_t)(CMD_CONTROL | (on ? CONTROL_ON : 0) | chip_level(chip));
	const int r = everything ? ram_write_all(chip, &ram, ram_lit_or_blank(chip))
				 : ram_write_changes(chip, &ram, ram_lit_or_blank(chip));

	if (r < 0 || (!everything && control == tm->control))
		return r;
	tm->control = control;
	return send(chip, control, NULL, 0);
}

static int rewrite(struct chip *chip)
{
	return show(chip, true);
}

static int update(struct chip *chip)
{
	return show(chip, false);
}

static int read_keys(struct chip *chip, uint64_t wanted, uint64_t *down)
{
	uint8_t code;
	const int r = i2c_chip_result(chip, i2c_gpio_read(&chip->gpio, CMD_READ_KEY, &code, 1));

	(void)wanted;
	if (r < 0 || code == NO_KEY)
		return r;
	if (code > FIRST_KEY || FIRST_KEY - code >= variants[chip->config.type->variant].keys)
		return chip_fail(chip, -EAGAIN, "key reads return noise; lower write_speed");
	*down = BIT(FIRST_KEY - code);
	return 0;
}

static const struct chip_driver driver = {
	.size = sizeof(struct tm1637),
	.lsb_first = true,
	.describe = describe,
	.key_name = key_name,
	.start = rewrite,
	.update = update,
	.refresh = rewrite,
	.read_keys = read_keys,
};

/* With no select line and no address, the lines cannot be shared. */
static const struct chip_pin pins[] = {
	[PIN_SCL] = { "clk", LINE_OPEN_DRAIN, 0 },
	[PIN_SDA] = { "dio", LINE_OPEN_DRAIN, 0 },
	{ 0 },
};

static const struct chip_option options[] = {
	/* Slow, because many modules have far larger filter capacitors than the datasheet shows. */
	RATE_OPTION("write_speed", 1000, 250000, 4000),
	{ 0 },
};

const struct chip_family tm1637_family = {
	.pins = pins,
	.options = options,
	.common_word = "GRID",
	.segment_word = "SEG",
	.driver = &driver,
};
