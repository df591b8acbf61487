/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This makes I2C on two GPIO lines. None of the supported chips stretches the clock. A transfer
 * always goes out whole, and only then is a missing acknowledge or a line that is held low
 * reported.
 */

#include "bus/i2c.h"
#include "bus/wire.h"

/* A two-wire family lists these pins first. */
enum {
	PIN_SCL,
	PIN_SDA
};

struct i2c_gpio {
	struct i2c i2c;
	struct wire *wire;
	uint32_t half_ns;
	/* Sends a low pulse on SCL between a STOP and the next START. */
	bool idle_pulse;
	/* The chip borrows I2C's framing, but has no address and takes the lowest bit first. */
	bool lsb_first;
	/* The chip only listens: bytes have no ninth clock, and SDA is never read. */
	bool one_way;
	/* The lines are plain outputs, so SDA must be let go whenever the chip may drive it. */
	bool push_pull;
	/* This is the first failure in the transfer under way, or 0. */
	int result;
};

/* Sets up `bus->i2c`, which must not be closed. */
void i2c_gpio_init(struct i2c_gpio *bus, struct wire *wire, uint8_t address, uint32_t hz);
void i2c_gpio_set_speed(struct i2c_gpio *bus, uint32_t hz);

/* Measures how long the slower line takes to rise, up to about `limit_ns`. No chip sees a START. */
uint64_t i2c_gpio_rise_ns(struct i2c_gpio *bus, uint64_t limit_ns);

/*
 * Each makes one transfer with `first` in the place of the address. Returns -ENXIO for a missing
 * acknowledge, and -EBUSY if a line is held low.
 */
int i2c_gpio_write(struct i2c_gpio *bus, uint8_t first, const uint8_t *data, size_t size);
int i2c_gpio_read(struct i2c_gpio *bus, uint8_t first, uint8_t *data, size_t size);
