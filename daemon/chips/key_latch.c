/* SPDX-License-Identifier: MIT */
#include "chips/key_latch.h"

#include "chips/i2c_chip.h"

/* A scan can come between two looks, so only a disagreement that repeats is a fault. */
#define LOOKS 3
#define NOISE "key reads return noise" REMEDY "check the pull-ups, or lower the speed"

const struct chip_pin key_latch_pins[] = {
	I2C_PINS,
	[PIN_INT] = { "int", LINE_EDGES, PIN_OPTIONAL },
	{ 0 },
};

void key_latch_describe(const struct chip_config *config, struct chip_traits *traits)
{
	traits->key_poll_ms = 30;
	traits->keys_wake = chip_wired(config, PIN_INT);
	traits->keys_debounced = true;
}

static bool int_active(struct chip *chip)
{
	return wire_get(&chip->wire, PIN_INT) == chip_option(&chip->config, "int_active");
}

static bool read_flag(struct chip *chip, const struct key_latch *latch)
{
	uint8_t flag = 0;

	i2c_chip_read_at(chip, latch->registers->flag, &flag, 1);
	return flag;
}

/* Adds to the keys that are held. Returns false for a reading that cannot be right. */
static bool read_data(struct chip *chip, struct key_latch *latch)
{
	const struct key_registers *registers = latch->registers;
	uint8_t bytes[sizeof(uint64_t)] = { 0 };
	uint64_t keys = 0;

	i2c_chip_read_at(chip, registers->data, bytes, registers->size);
	for (unsigned i = 0; i < registers->size; i++)
		keys |= (uint64_t)bytes[i] << 8 * i;
	if (chip->failure || keys & ~registers->valid)
		return false;

	const uint64_t now = wire_now(&chip->wire);

	for (unsigned key = 0; key < CHIP_KEYS_MAX; key++) {
		if (keys & BIT(key))
			latch->last_seen[key] = now;
	}
	latch->held |= keys;
	return true;
}

/* Compares the pin with the flag, which leaves the keys unread. */
static void check_int(struct chip *chip)
{
	const struct key_latch *latch = container_of(chip, struct key_latch, chip);
	bool flag = false;

	/* The datasheets do not say what the pin does in standby. */
	if (!chip->probing || !chip_wired(&chip->config, PIN_INT) || !chip_must_run(chip))
		return;
	for (unsigned look = 0; look < LOOKS; look++) {
		flag = read_flag(chip, latch);
		if (chip->failure || int_active(chip) == flag)
			return;
	}
	chip_fail(chip, -EIO, "the int line is stuck %s" REMEDY "check its wiring",
		  chip_option(&chip->config, "int_active") != flag ? "high" : "low");
}

void key_latch_forget(struct chip *chip)
{
	struct key_latch *latch = container_of(chip, struct key_latch, chip);

	if (!read_data(chip, latch) && chip->probing)
		chip_fail(chip, -EIO, NOISE);
	if (!latch->held)
		return;
	/* The flag may never rise again for a key that is still down, so look for one now. */
	latch->held = 0;
	wire_pause(&chip->wire, latch->release_ns);
	read_data(chip, latch);
}

void key_latch_check(struct chip *chip)
{
	/* A pin that is stuck inactive shows only before the read, and the other kind after it. */
	check_int(chip);
	if (chip->starting && !chip->failure) {
		key_latch_forget(chip);
		check_int(chip);
	}
}

static void collect(struct chip *chip, struct key_latch *latch)
{
	const bool has_int = chip_wired(&chip->config, PIN_INT);

	if (!latch->held && !(has_int ? int_active(chip) : read_flag(chip, latch)))
		return;
	if (!read_data(chip, latch))
		chip_fail(chip, -EAGAIN, NOISE);
	else if (has_int && int_active(chip))
		chip->config.type->family->show(chip, true);
}

uint64_t key_latch_read(struct chip *chip, uint64_t wanted)
{
	struct key_latch *latch = container_of(chip, struct key_latch, chip);
	/* The time is taken first, so that a later delay does not count as time without the key. */
	const uint64_t now = wire_now(&chip->wire);

	(void)wanted;
	collect(chip, latch);
	for (unsigned key = 0; !chip->failure && key < CHIP_KEYS_MAX; key++) {
		if (latch->last_seen[key] + latch->release_ns < now)
			latch->held &= ~BIT(key);
	}
	return latch->held;
}
