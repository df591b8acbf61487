/* SPDX-License-Identifier: MIT */
/* The FZH1643 (HT16K23): an I2C LCD driver with a key scan. */
#include "chips/i2c_chip.h"
#include "chips/key_latch.h"
#include "chips/ram.h"

#define CMD_SYSTEM 0x80
#define SYSTEM_RUN 0x01
#define SYSTEM_DISPLAY 0x02
#define CMD_MODE 0xa0
#define MODE_INT 0x02
#define MODE_ACTIVE_HIGH 0x04
#define CMD_SCAN_PERIOD 0xf8

enum {
	MODE_20X4,
	MODE_16X8
};
enum {
	OPT_MODE,
	OPT_SPEED,
	OPT_INT_ACTIVE,
	OPT_SCAN_PERIOD
};

struct fzh1643 {
	struct key_latch latch;
	uint8_t system;
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	const unsigned last_segment = mode == MODE_20X4 ? 19 : 15;

	if (mode > MODE_16X8)
		return false;
	traits_set_matrix(traits, 0, mode == MODE_20X4 ? 3 : 7, BITS(0, last_segment));
	traits->keys = BITS(0, last_segment);
	key_latch_describe(config, traits);
	if (!chip_wired(config, PIN_INT))
		return true;

	traits->caveat = "with int wired, INT takes SEG19/K19 in mode 20x4 and SEG15/K15 in 16x8";
	traits->keys &= ~BIT(last_segment);
	for (size_t common = 0; common < COMMONS_MAX; common++)
		traits->positions.row[common] &= ~BIT(last_segment);
	return true;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "k%u", key);
}

static void pack(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	ram_pack_columns(lit, chip->config.mode == MODE_20X4 ? 4 : 8, 0, cells);
}

static const struct ram rams[] = {
	[MODE_20X4] = { 10, 2, pack, i2c_chip_write_ram, i2c_chip_read_ram },
	[MODE_16X8] = { 16, 2, pack, i2c_chip_write_ram, i2c_chip_read_ram },
};

static int set_modes(struct chip *chip)
{
	const struct chip_config *config = &chip->config;
	const uint8_t period = (uint8_t)(CMD_SCAN_PERIOD | config->option[OPT_SCAN_PERIOD]);
	const uint8_t mode =
		(uint8_t)(CMD_MODE | config->mode | (chip_wired(config, PIN_INT) ? MODE_INT : 0) |
			  (config->option[OPT_INT_ACTIVE] ? MODE_ACTIVE_HIGH : 0));
	const int r = i2c_chip_write(chip, &mode, 1);

	return r < 0 ? r : i2c_chip_write(chip, &period, 1);
}

static int set_system(struct fzh1643 *fzh)
{
	struct chip *chip = &fzh->latch.chip;

	if (chip->frame.power)
		return i2c_chip_set(chip, &fzh->system, CMD_SYSTEM | SYSTEM_RUN | SYSTEM_DISPLAY);
	/* Standby stops the oscillator, and the key scan with it. */
	return i2c_chip_set(chip, &fzh->system, CMD_SYSTEM | (chip->scanning ? SYSTEM_RUN : 0));
}

static int start(struct chip *chip)
{
	static const struct key_registers registers = { 0x30, 0x20, 3, BITS(0, 19) };
	struct fzh1643 *fzh = container_of(chip, struct fzh1643, latch.chip);
	int r = set_modes(chip);

	fzh->system = 0;
	fzh->latch.registers = &registers;
	fzh->latch.active_high = chip->config.option[OPT_INT_ACTIVE];
	/* Two frames at the slowest oscillator are 35 ms, and longer scans add to them. */
	fzh->latch.release_ns = (60 + 4 * chip->config.option[OPT_SCAN_PERIOD]) * NS_PER_MS;
	if (r == 0)
		r = ram_write_checked(chip, &rams[chip->config.mode], &chip->frame.lit);
	if (r == 0)
		r = set_system(fzh);
	return r < 0 ? r : key_latch_start(chip);
}

static int update(struct chip *chip)
{
	const int r = ram_write_changes(chip, &rams[chip->config.mode], &chip->frame.lit);

	return r < 0 ? r : set_system(container_of(chip, struct fzh1643, latch.chip));
}

static int refresh(struct chip *chip)
{
	struct fzh1643 *fzh = container_of(chip, struct fzh1643, latch.chip);
	int r = set_modes(chip);
	const int mended = r < 0 ? r : ram_mend(chip, &rams[chip->config.mode], &chip->frame.lit);

	if (mended < 0)
		return mended;
	fzh->system = 0;
	r = set_system(fzh);
	if (r == 0)
		r = key_latch_check(chip);
	return r < 0 ? r : mended;
}

static const struct chip_driver driver = {
	.size = sizeof(struct fzh1643),
	.describe = describe,
	.key_name = key_name,
	.start = start,
	.update = update,
	.refresh = refresh,
	.read_keys = key_latch_read,
	.forget_keys = key_latch_forget,
};

static const struct chip_pin pins[] = {
	I2C_PINS,
	[PIN_INT] = { "int", LINE_EDGES, PIN_OPTIONAL },
	{ 0 },
};

static const struct chip_option options[] = {
	[OPT_MODE] = CHOICE_OPTION("mode", "auto", "20x4", "16x8"),
	[OPT_SPEED] = I2C_SPEED_OPTION,
	[OPT_INT_ACTIVE] = INT_ACTIVE_OPTION,
	[OPT_SCAN_PERIOD] = { .name = "scan_period", .kind = OPTION_INTEGER, .max = 7 },
	{ 0 },
};

const struct chip_family fzh1643_family = {
	.pins = pins,
	.options = options,
	.common_word = "COM",
	.segment_word = "SEG",
	.i2c = true,
	.address = 0x73,
	.driver = &driver,
};
