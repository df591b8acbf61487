/* SPDX-License-Identifier: MIT */
/* The TM16C23 is an I2C LCD driver with contrast control. The HT16C23 has one segment more. */
#include "chips/blink.h"
#include "chips/i2c_chip.h"
#include "chips/ram.h"

#define CMD_RAM 0x80
/* The five settings follow at 82H, 84H and so on. */
enum setting {
	DRIVE,
	SYSTEM,
	FRAME_RATE,
	BLINK,
	VOLTAGE,
	SETTING_COUNT
};

#define DRIVE_EIGHT_COMMONS 0x02
#define DRIVE_QUARTER_BIAS 0x01
#define SYSTEM_CLOCK_AND_DISPLAY 0x03
#define VOLTAGE_BY_LEVEL 0x30
/* No setting has this value. */
#define UNKNOWN 0xff

enum {
	LQFP64,
	LQFP48
};
enum {
	BIAS_AUTO,
	BIAS_THIRD,
	BIAS_QUARTER
};

struct tm16c23 {
	struct chip chip;
	uint8_t sent[SETTING_COUNT];
};

static bool has_eight_commons(const struct chip_config *config, unsigned mode)
{
	return mode % 2 || chip_option(config, "package") == LQFP48;
}

/* The modes have four commons and eight, and on an HT16C23 the same again with SEG55. */
static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	const bool small = chip_option(config, "package") == LQFP48;
	const unsigned last_segment = small ? 38 : 54 + mode / 2;

	if (has_eight_commons(config, mode))
		traits_set_matrix(traits, 0, 7, BITS(4, last_segment));
	else
		traits_set_matrix(traits, 0, 3, BITS(0, last_segment));
	traits->caveat = small ? "the LQFP48 has SEG4 to SEG38 only"
			       : "COM4 to COM7 share their pins with SEG0 to SEG3";
	traits->brightness_levels = 16;
	return mode < (small ? 1U : config->type->variant == HT16C23 ? 4U : 2U);
}

static int check(const struct chip_config *config, struct error *error)
{
	if (chip_option(config, "frame_rate") % 80)
		return error_set(error, -EINVAL, "frame_rate must be 80Hz or 160Hz");
	return 0;
}

static void pack(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	if (has_eight_commons(&chip->config, chip->config.mode))
		ram_pack_columns(lit, 8, 4, cells);
	else
		ram_pack_columns(lit, 4, 0, cells);
}

/* This and read_ram() go in pieces on an SMBus adapter. */
static void write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	for (size_t done = 0, piece; done < count; done += piece) {
		uint8_t message[2 + CHIP_RAM_MAX] = { CMD_RAM, (uint8_t)(address + done) };

		piece = (size_t)min_u64(count - done, chip->i2c->write_max - 2);
		memcpy(message + 2, cells + done, piece);
		i2c_chip_write(chip, message, 2 + piece);
	}
}

static void read_ram(struct chip *chip, uint8_t *cells, size_t count)
{
	for (size_t done = 0, piece; !chip->failure && done < count; done += piece) {
		const uint8_t message[] = { CMD_RAM, (uint8_t)done };

		piece = (size_t)min_u64(count - done, chip->i2c->read_max);
		i2c_chip_write(chip, message, sizeof(message));
		i2c_chip_read(chip, cells + done, piece);
	}
}

static size_t ram_size(const struct chip_config *config)
{
	if (!has_eight_commons(config, config->mode))
		return 28;
	return config->type->variant == HT16C23 ? 52 : 51;
}

static void set(struct chip *chip, enum setting setting, unsigned value)
{
	uint8_t *sent = &container_of(chip, struct tm16c23, chip)->sent[setting];
	const uint8_t message[] = { (uint8_t)(CMD_RAM + 2 + 2 * setting), (uint8_t)value };

	if (*sent != value)
		i2c_chip_write(chip, message, sizeof(message));
	*sent = (uint8_t)value;
}

/* Sets what the layout of RAM depends on. Every other setting is then due again too. */
static void set_modes(struct chip *chip)
{
	const struct chip_config *config = &chip->config;
	const bool eight = has_eight_commons(config, config->mode);
	const uint32_t bias = chip_option(config, "bias");
	const bool quarter = bias == BIAS_AUTO ? eight : bias == BIAS_QUARTER;

	memset(container_of(chip, struct tm16c23, chip)->sent, UNKNOWN, SETTING_COUNT);
	set(chip, DRIVE, (eight ? DRIVE_EIGHT_COMMONS : 0) | (quarter ? DRIVE_QUARTER_BIAS : 0));
	set(chip, FRAME_RATE, chip_option(config, "frame_rate") == 160);
}

static void set_appearance(struct chip *chip)
{
	/* Level 0 is the highest voltage, and the only one without the follower's current. */
	const unsigned level = chip->frame.power ? 15 - chip_level(chip) : 0;

	if (!chip->frame.power)
		set(chip, SYSTEM, 0);
	set(chip, VOLTAGE, VOLTAGE_BY_LEVEL | level);
	set(chip, BLINK, blink_rate_code(&chip->frame));
	if (chip->frame.power)
		set(chip, SYSTEM, SYSTEM_CLOCK_AND_DISPLAY);
}

static void show(struct chip *chip, bool everything)
{
	const struct ram ram = { ram_size(&chip->config), 3, pack, write_ram, read_ram };

	if (everything)
		set_modes(chip);
	ram_write(chip, &ram, &chip->frame.lit, everything);
	set_appearance(chip);
}

static const struct chip_pin pins[] = { I2C_PINS, { 0 } };

static const struct chip_option options[] = {
	CHOICE_OPTION("mode", "auto", "55x4", "51x8", "35x8", "56x4", "52x8"),
	I2C_SPEED_OPTION,
	CHOICE_OPTION("package", "lqfp64", "lqfp48"),
	CHOICE_OPTION("bias", "auto", "1/3", "1/4"),
	RATE_OPTION("frame_rate", 80, 160, 80),
	DRIVE_OPTION,
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family tm16c23_family = {
	.pins = pins,
	.options = options,
	.common_word = "COM",
	.segment_word = "SEG",
	.i2c = true,
	.address = 0x3e,
	.size = sizeof(struct tm16c23),
	.idle_pulse = true,
	.describe = describe,
	.check = check,
	.can_blink = blink_fits_whole_display,
	.show = show,
};
