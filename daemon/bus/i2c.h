/* SPDX-License-Identifier: MIT */
#pragma once

/* An I2C target is on a controller (i2c_dev.c) or on two lines (i2c_gpio.c). */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct i2c;

/* Each call is one transfer from START to STOP. A missing acknowledge is -ENXIO. */
struct i2c_ops {
	/* `size` is at most write_max. */
	int (*write)(struct i2c *i2c, const uint8_t *data, size_t size);
	/* `size` is at most read_max. */
	int (*read)(struct i2c *i2c, uint8_t *data, size_t size);
	/* Writes `command`, then reads up to 32 bytes after a repeated START. */
	int (*read_at)(struct i2c *i2c, uint8_t command, uint8_t *data, size_t size);
	/* This is NULL for a target on two lines, which holds nothing. */
	void (*close)(struct i2c *i2c);
};

struct i2c {
	const struct i2c_ops *ops;
	/* The address has seven bits. It changes for chips that take commands as addresses. */
	uint8_t address;
	/* An SMBus-only adapter writes a command and up to 32 bytes, and reads one byte. */
	size_t write_max;
	size_t read_max;
	/* A transfer goes out whole even if it is not acknowledged. Most controllers give up. */
	bool persists;
	/* The chip is expected to answer a read without acknowledging it first. */
	bool reads_unacknowledged;
};
