/* SPDX-License-Identifier: MIT */
#include "chips/key_latch.h"

#include "chips/i2c_chip.h"

/* A scan can come between two looks, so only a disagreement that repeats is a fault. */
#define LOOKS 3

void key_latch_describe(const struct chip_config *config, struct chip_traits *traits)
{
	traits->key_poll_ms = 30;
	traits->keys_wake = chip_wired(config, PIN_INT);
	traits->keys_debounced = true;
}

static bool int_active(struct chip *chip, const struct key_latch *latch)
{
	return wire_get(&chip->wire, PIN_INT) == latch->active_high;
}

static int read_flag(struct chip *chip, const struct key_latch *latch)
{
	uint8_t flag;
	const int r = i2c_chip_read_at(chip, latch->registers->flag, &flag, 1);

	return r < 0 ? r : flag != 0;
}

static int read_data(struct chip *chip, struct key_latch *latch)
{
	const struct key_registers *registers = latch->registers;
	uint8_t bytes[sizeof(uint64_t)];
	uint64_t keys = 0;
	const int r = i2c_chip_read_at(chip, registers->data, bytes, registers->size);

	if (r < 0)
		return r;
	for (unsigned i = 0; i < registers->size; i++)
		keys |= (uint64_t)bytes[i] << 8 * i;
	if (keys & ~registers->valid)
		return chip_fail(chip, -EAGAIN,
				 "key reads return noise; check the pull-ups, or lower the speed");

	const uint64_t now = wire_now(&chip->wire);

	for (unsigned key = 0; key < CHIP_KEYS_MAX; key++) {
		if (keys & BIT(key))
			latch->last_seen[key] = now;
	}
	latch->held |= keys;
	return 0;
}

/* Compares the pin with the flag, which leaves the keys unread. */
int key_latch_check(struct chip *chip)
{
	const struct key_latch *latch = container_of(chip, struct key_latch, chip);
	int flag = 0;

	/* The datasheets do not say what the pin does in standby. */
	if (!chip_wired(&chip->config, PIN_INT) || !chip_must_run(chip))
		return 0;
	for (unsigned look = 0; look < LOOKS; look++) {
		flag = read_flag(chip, latch);
		if (flag < 0)
			return flag;
		if (int_active(chip, latch) == (flag == 1))
			return 0;
	}
	return chip_fail(chip, -EIO, "the int line is stuck %s; check its wiring",
			 latch->active_high == (flag == 0) ? "high" : "low");
}

int key_latch_forget(struct chip *chip)
{
	struct key_latch *latch = container_of(chip, struct key_latch, chip);
	const int r = read_data(chip, latch);

	latch->held = 0;
	return r == -EAGAIN ? -EIO : r;
}

int key_latch_start(struct chip *chip)
{
	/* A pin that is stuck inactive shows only before the read, and the other kind after it. */
	int r = key_latch_check(chip);

	if (r == 0)
		r = key_latch_forget(chip);
	return r < 0 ? r : key_latch_check(chip);
}

/* Returns 1 if the chip has keys to report. */
static int pending(struct chip *chip, const struct key_latch *latch)
{
	return chip_wired(&chip->config, PIN_INT) ? int_active(chip, latch)
						  : read_flag(chip, latch);
}

static int collect(struct chip *chip, struct key_latch *latch)
{
	int r = pending(chip, latch);

	if (r <= 0)
		return r;
	r = read_data(chip, latch);
	if (r < 0 || !chip_wired(&chip->config, PIN_INT) || !int_active(chip, latch))
		return r;
	return chip->config.type->family->driver->refresh(chip);
}

int key_latch_read(struct chip *chip, uint64_t wanted, uint64_t *down)
{
	struct key_latch *latch = container_of(chip, struct key_latch, chip);
	/* Taken first, so that a delay after the look does not count as time without the key. */
	const uint64_t now = wire_now(&chip->wire);
	const int r = collect(chip, latch);

	(void)wanted;
	if (r < 0)
		return r;
	for (unsigned key = 0; key < CHIP_KEYS_MAX; key++) {
		if (latch->last_seen[key] + latch->release_ns < now)
			latch->held &= ~BIT(key);
	}
	*down = latch->held;
	return r;
}
