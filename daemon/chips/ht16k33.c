/* SPDX-License-Identifier: MIT */
/* The HT16K33 is an I2C LED driver with a key scan. */
#include "chips/blink.h"
#include "chips/i2c_chip.h"
#include "chips/key_latch.h"
#include "chips/ram.h"

#define CMD_SYSTEM 0x20
#define SYSTEM_RUN 0x01
#define CMD_DISPLAY 0x80
#define DISPLAY_ON 0x01
#define CMD_INT 0xa0
#define INT_ENABLE 0x01
#define INT_ACTIVE_HIGH 0x02
#define CMD_DIMMING 0xe0

/* Each of three 16-bit words holds K1 to K13. INT takes the pin of K13. */
#define ALL_KEYS UINT64_C(0x1fff1fff1fff)
#define KEYS_BESIDE_INT UINT64_C(0x0fff0fff0fff)

struct settings {
	uint8_t system;
	uint8_t interrupt;
	uint8_t dimming;
	uint8_t display;
};

struct ht16k33 {
	struct key_latch latch;
	struct settings sent;
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	const bool has_int = chip_wired(config, PIN_INT);

	traits_set_matrix(traits, 0, 7, BITS(0, has_int ? 14 : 15));
	traits->caveat = has_int ? "with int wired, INT takes ROW15/K13" : NULL;
	traits->keys = has_int ? KEYS_BESIDE_INT : ALL_KEYS;
	traits->brightness_levels = 16;
	key_latch_describe(config, traits);
	return mode == 0;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "ks%uk%u", key / 16, key % 16 + 1);
}

static void pack(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	(void)chip;
	for (size_t i = 0; i < 16; i++)
		cells[i] = (uint8_t)(lit->row[i / 2] >> i % 2 * 8);
}

static const struct ram ram = { 16, 2, pack, i2c_chip_write_ram, i2c_chip_read_ram };

/* The display is switched off before standby as well, since any key ends standby. */
static void apply_settings(struct ht16k33 *ht)
{
	struct chip *chip = &ht->latch.chip;
	const struct frame *frame = &chip->frame;
	const unsigned interrupt =
		INT_ENABLE | (chip_option(&chip->config, "int_active") ? INT_ACTIVE_HIGH : 0);

	i2c_chip_set(chip, &ht->sent.interrupt,
		     CMD_INT | (chip_wired(&chip->config, PIN_INT) ? interrupt : 0));
	i2c_chip_set(chip, &ht->sent.dimming, CMD_DIMMING | chip_level(chip));
	i2c_chip_set(chip, &ht->sent.display,
		     CMD_DISPLAY | blink_rate_code(frame) << 1 | (frame->power ? DISPLAY_ON : 0));
}

static void show(struct chip *chip, bool everything)
{
	static const struct key_registers registers = { 0x60, 0x40, 6, ALL_KEYS };
	struct ht16k33 *ht = container_of(chip, struct ht16k33, latch.chip);

	ht->latch.registers = &registers;
	/* A key shows after two scans of about 10 ms. */
	ht->latch.release_ns = 50 * NS_PER_MS;
	if (everything)
		ht->sent = (struct settings){ 0 };
	/* Changes wait while the chip is to stay in standby. */
	if (!chip_must_run(chip) && ht->sent.system == CMD_SYSTEM)
		return;
	/* In standby the chip takes no other command, and no RAM. */
	i2c_chip_set(chip, &ht->sent.system, CMD_SYSTEM | SYSTEM_RUN);
	ram_write(chip, &ram, &chip->frame.lit, everything);
	apply_settings(ht);
	if (everything)
		key_latch_check(chip);
	/* Standby stops the key scan too. */
	if (!chip_must_run(chip))
		i2c_chip_set(chip, &ht->sent.system, CMD_SYSTEM);
}

static const struct chip_option options[] = {
	I2C_SPEED_OPTION, INT_ACTIVE_OPTION, DRIVE_OPTION, PROBE_OPTION, { 0 },
};

const struct chip_family ht16k33_family = {
	.pins = key_latch_pins,
	.options = options,
	.common_word = "COM",
	.segment_word = "ROW",
	.i2c = true,
	.address = 0x70,
	.size = sizeof(struct ht16k33),
	.describe = describe,
	.key_name = key_name,
	.can_blink = blink_fits_whole_display,
	.show = show,
	.read_keys = key_latch_read,
	.forget_keys = key_latch_forget,
};
