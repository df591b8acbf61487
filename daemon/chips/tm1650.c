/* SPDX-License-Identifier: MIT */
/* The TM1650, FD650, FD655 and FD6551 are LED drivers that take each command as an I2C address. */
#include "chips/i2c_chip.h"
#include "chips/ram.h"

/* These are the datasheets' 48H and 4FH, in seven bits. */
#define ADDRESS_CONTROL 0x24
#define ADDRESS_KEY 0x27
#define CONTROL_ON 0x01
#define CONTROL_FD655_SCAN 0x02

/* A key code is 0 P KKK 1 DD: pressed, the KI pin and the DIG pin. */
#define KEY_PRESSED 0x40
#define KEY_FIXED_MASK 0x84
#define KEY_FIXED_BITS 0x04
#define KI1_AND_KI2 7
#define KI_PINS 7

struct variant {
	uint8_t digits;
	uint8_t segments;
	uint8_t first_digit_address;
	bool keys;
	uint8_t levels;
	/* These are the control byte's brightness bits, the dimmest first. */
	uint8_t level[8];
};

static const struct variant variants[] = {
	[TM1650] = { 4, 8, 0x34, true, 8, { 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x00 } },
	[FD650] = { 4, 8, 0x34, true, 8, { 0x10, 0x20, 0x30, 0x40, 0x50, 0x60, 0x70, 0x00 } },
	[FD655] = { 5, 7, 0x33, true, 3, { 0x20, 0x40, 0x00 } },
	[FD6551] = { 5, 7, 0x33, false, 8, { 0x0e, 0x0c, 0x0a, 0x08, 0x06, 0x04, 0x02, 0x00 } },
};

struct tm1650 {
	struct chip chip;
	uint8_t control;
	uint8_t key_code;
	/* The chip has been seen to acknowledge. */
	bool heard;
};

static const struct variant *variant_of(const struct chip_config *config)
{
	return &variants[config->type->variant];
}

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	const struct variant *variant = variant_of(config);

	traits_set_matrix(traits, 1, variant->digits, BITS(1, variant->segments));
	traits->keys = variant->keys ? BITS(0, 4 * KI_PINS - 1) : 0;
	traits->key_poll_ms = 25;
	traits->keys_debounced = true;
	traits->brightness_levels = variant->levels;
	return mode == 0;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "dig%uki%u", key / KI_PINS + 1, key % KI_PINS + 1);
}

/*
 * The FD chips of some boards never acknowledge, so only one that has done so can be missed.
 * A line without a pull-up stays low after a 0, so only an acknowledge after a 1 is `proof`.
 */
static void judge(struct chip *chip, int result, bool proof)
{
	struct tm1650 *tm = container_of(chip, struct tm1650, chip);

	tm->heard |= result == 0 && proof;
	chip->findings.assumed = !tm->heard && chip->config.type->variant != TM1650 &&
				 chip->i2c->persists &&
				 chip_option(&chip->config, "probe") == PROBE_UNSET;
	i2c_chip_result(chip, result == -ENXIO && chip->findings.assumed ? 0 : result);
}

static void send(struct chip *chip, size_t address, uint8_t byte)
{
	chip->i2c->address = (uint8_t)address;
	if (!chip->bus_failed)
		judge(chip, chip->i2c->ops->write(chip->i2c, &byte, 1), byte & 1);
}

static void write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	for (size_t i = 0; i < count; i++)
		send(chip, variant_of(&chip->config)->first_digit_address + address + i, cells[i]);
}

static void show(struct chip *chip, bool everything)
{
	struct tm1650 *tm = container_of(chip, struct tm1650, chip);
	const struct variant *variant = variant_of(&chip->config);
	const struct ram ram = { variant->digits, 0, ram_pack_grids, write_ram, NULL };
	const struct bitmap *lit = ram_lit_or_blank(chip);
	/* Keys are scanned only with the display on. */
	const bool on = chip_must_run(chip);
	const bool switching_on = on && (everything || !(tm->control & CONTROL_ON));
	const bool scan_bit = chip->scanning && chip->config.type->variant == FD655;
	const uint8_t control = variant->level[chip_level(chip)] | (on ? CONTROL_ON : 0) |
				(scan_bit ? CONTROL_FD655_SCAN : 0);

	ram_write(chip, &ram, lit, everything);
	if (everything || control != tm->control)
		send(chip, ADDRESS_CONTROL, control);
	tm->control = control;
	/* The datasheets want the digits both before the display goes on and after. */
	if (switching_on)
		ram_write(chip, &ram, lit, true);
}

static uint8_t read_code(struct chip *chip)
{
	uint8_t code = 0;

	chip->i2c->address = ADDRESS_KEY;
	chip->i2c->reads_unacknowledged = !container_of(chip, struct tm1650, chip)->heard;
	judge(chip, chip->i2c->ops->read(chip->i2c, &code, 1), true);
	return code;
}

static uint64_t read_keys(struct chip *chip, uint64_t wanted)
{
	struct tm1650 *tm = container_of(chip, struct tm1650, chip);
	const uint8_t code = read_code(chip);
	const unsigned ki = code >> 3 & 7;

	(void)wanted;
	/* A line that fails in mid-byte can give a valid code, so a new press is read twice. */
	if (!chip->failure && code >= KEY_PRESSED && code != tm->key_code &&
	    read_code(chip) != code)
		chip_fail(chip, -EAGAIN, "key reads disagree" REMEDY "check the chip's wiring");
	if (!chip->failure)
		tm->key_code = code;
	/* The FD655 has keys on a fifth DIG pin, whose codes are not published. */
	if (code < KEY_PRESSED || (chip->config.type->variant == FD655 && !(code & KEY_FIXED_MASK)))
		return 0;
	if ((code & KEY_FIXED_MASK) != KEY_FIXED_BITS)
		chip_fail(chip, -EAGAIN,
			  "key reads return noise" REMEDY "check the pull-ups, or lower the speed");
	return (ki == KI1_AND_KI2 ? BITS(0, 1) : BIT(ki)) << (code & 3) * KI_PINS;
}

static const struct chip_pin pins[] = { I2C_PINS, { 0 } };

static const struct chip_option options[] = {
	I2C_SPEED_OPTION,
	/* The other LED drivers call the rate this. It wins over `speed`. */
	RATE_OPTION("write_speed", 1000, 400000, 0),
	DRIVE_OPTION,
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family tm1650_family = {
	.pins = pins,
	.options = options,
	.common_word = "DIG",
	.segment_word = "SEG",
	.i2c = true,
	.size = sizeof(struct tm1650),
	.describe = describe,
	.key_name = key_name,
	.show = show,
	.read_keys = read_keys,
};
