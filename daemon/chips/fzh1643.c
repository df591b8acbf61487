/* SPDX-License-Identifier: MIT */
/* The FZH1643 (HT16K23) is an I2C LCD driver with a key scan. */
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

/* Sends the mode and the scan period, and makes set_system() send its command again. */
static void set_modes(struct chip *chip)
{
	const struct chip_config *config = &chip->config;
	const uint8_t period = (uint8_t)(CMD_SCAN_PERIOD | chip_option(config, "scan_period"));
	const uint8_t mode =
		(uint8_t)(CMD_MODE | config->mode | (chip_wired(config, PIN_INT) ? MODE_INT : 0) |
			  (chip_option(config, "int_active") ? MODE_ACTIVE_HIGH : 0));

	i2c_chip_write(chip, &mode, 1);
	i2c_chip_write(chip, &period, 1);
	container_of(chip, struct fzh1643, latch.chip)->system = 0;
}

/* Standby stops the oscillator, and the key scan with it. */
static void set_system(struct chip *chip)
{
	i2c_chip_set(chip, &container_of(chip, struct fzh1643, latch.chip)->system,
		     CMD_SYSTEM | (chip_must_run(chip) ? SYSTEM_RUN : 0) |
			     (chip->frame.power ? SYSTEM_DISPLAY : 0));
}

static void show(struct chip *chip, bool everything)
{
	static const struct key_registers registers = { 0x30, 0x20, 3, BITS(0, 19) };
	struct key_latch *latch = container_of(chip, struct key_latch, chip);
	const struct ram ram = { chip->config.mode == MODE_20X4 ? 10 : 16, 2, pack,
				 i2c_chip_write_ram, i2c_chip_read_ram };

	latch->registers = &registers;
	/* Two frames at the slowest oscillator are 35 ms, and longer scans add to them. */
	latch->release_ns = (60 + 4 * chip_option(&chip->config, "scan_period")) * NS_PER_MS;
	if (everything)
		set_modes(chip);
	ram_write(chip, &ram, &chip->frame.lit, everything);
	set_system(chip);
	if (everything)
		key_latch_check(chip);
}

static const struct chip_option options[] = {
	CHOICE_OPTION("mode", "auto", "20x4", "16x8"),
	I2C_SPEED_OPTION,
	INT_ACTIVE_OPTION,
	{ .name = "scan_period", .kind = OPTION_INTEGER, .max = 7 },
	DRIVE_OPTION,
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family fzh1643_family = {
	.pins = key_latch_pins,
	.options = options,
	.common_word = "COM",
	.segment_word = "SEG",
	.i2c = true,
	.address = 0x73,
	.size = sizeof(struct fzh1643),
	.describe = describe,
	.key_name = key_name,
	.show = show,
	.read_keys = key_latch_read,
	.forget_keys = key_latch_forget,
};
