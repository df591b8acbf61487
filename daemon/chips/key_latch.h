/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * The FZH1643 and HT16K33 latch their keys: each scan sets the bits of the keys that are down, and
 * a read clears them. A flag and the INT pin announce the first press, and on some chips each scan
 * after it. Nothing announces a release, so the bits are read for as long as a key is held.
 */

#include "chips/driver.h"

/* The chips have SCL, SDA and then this pin. */
enum {
	PIN_INT = 2
};

extern const struct chip_pin key_latch_pins[];

#define INT_ACTIVE_OPTION CHOICE_OPTION("int_active", "low", "high")

struct key_registers {
	uint8_t flag;
	uint8_t data;
	uint8_t size;
	/* A good reading has no bits but these. */
	uint64_t valid;
};

/* The driver's struct starts with this. */
struct key_latch {
	struct chip chip;
	const struct key_registers *registers;
	/* A key that is held shows again within this time. */
	uint64_t release_ns;
	uint64_t held;
	uint64_t last_seen[CHIP_KEYS_MAX];
};

void key_latch_describe(const struct chip_config *config, struct chip_traits *traits);
/* Forgets every key but those that are still down. */
void key_latch_forget(struct chip *chip);
/* Ends a refresh. It fails if INT is stuck, and at a start forgets presses of unknown age. */
void key_latch_check(struct chip *chip);
/* Refreshes the chip if INT stays active, since that is also how a brown-out looks. */
uint64_t key_latch_read(struct chip *chip, uint64_t wanted);
