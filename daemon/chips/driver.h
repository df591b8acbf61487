/* SPDX-License-Identifier: MIT */
#pragma once

/* A driver fills in a struct chip_family, and works with these. See docs/add-a-chip.md. */

#include <errno.h>
#include <stdio.h>

#include "bus/i2c_gpio.h"
#include "bus/wire.h"
#include "chips/chip.h"

#define CHIP_RAM_MAX 64
/* `write_speed = auto` starts here. It suits modules with 10 nF on each line. */
#define AUTO_SLOWEST_HZ 4000

/* A driver with state of its own puts this first in a larger struct. */
struct chip {
	struct chip_config config;
	/* Pins are numbered as in the family's `pins`. */
	struct wire wire;
	/* An I2C chip's transfers go here, which is its adapter or else `gpio`. */
	struct i2c *i2c;
	/* This is the open SPI device, or negative if there is none. */
	int spi_fd;
	/* This is set up for every two-wire chip that is on GPIO lines. */
	struct i2c_gpio gpio;
	/* These are half a clock period at `write_speed` and `read_speed`, if those are given. */
	uint32_t write_half_ns;
	uint32_t read_half_ns;
	/* The chip is to show this. It holds only positions that the mode has. */
	struct frame frame;
	/* The driver last wrote this to display RAM. */
	uint8_t ram[CHIP_RAM_MAX];
	/* Keys are in use, so "off" must leave the key scan running. */
	bool scanning;
	/* A falling edge was last taken from the LINE_EDGES pin at this time. */
	uint64_t last_fall;
	unsigned glitches;
	struct chip_findings findings;
	/* The option `probe` asks for checks. */
	bool probing;
	/* The refresh under way is a start, so nothing is known of the chip's state. */
	bool starting;
	/* chip_fail() keeps the first failure of the operation under way here. */
	int failure;
	/* The operation under way has found damage and mended it. */
	bool mended;
	/* The rest is not for drivers. */
	bool started;
	bool answered;
	/* The I2C adapter itself has failed in the operation under way. */
	bool bus_failed;
	unsigned bad_scans;
	struct edges edges;
	struct error error;
};

extern const struct chip_family fzh1643_family, hg16xx_family, ht1621_family, ht16k33_family,
	max7219_family, tm1637_family, tm1640_family, tm1650_family, tm16c23_family, zlg7289_family;

enum hg16xx_variant {
	HG1616,
	HG1618,
	HG1620,
	HG1620B,
	HG1628,
	HG1630,
	FD620,
	FD628,
	TM1623,
	TM1638
};
enum tm16c23_variant {
	TM16C23,
	HT16C23
};
enum tm1637_variant {
	TM1637,
	HBS658,
	TM1640
};
enum tm1650_variant {
	TM1650,
	FD650,
	FD655,
	FD6551
};

#define CHOICES(...) ((const char *const[]){ __VA_ARGS__, NULL })

/* clang-format off */
#define RATE_OPTION(key, slowest, fastest, usual) \
	{ .name = (key), .kind = OPTION_HZ, .min = (slowest), .max = (fastest), .initial = (usual) }
/* The first choice is the default. */
#define CHOICE_OPTION(key, ...) \
	{ .name = (key), .kind = OPTION_CHOICE, .choices = CHOICES(__VA_ARGS__) }
/* Left out, it is PROBE_UNSET, which counts as "yes" unless a driver knows better. */
#define PROBE_UNSET 2
#define PROBE_OPTION \
	{ .name = "probe", .kind = OPTION_CHOICE, .choices = CHOICES("no", "yes"), \
	  .initial = PROBE_UNSET }
#define DRIVE_CHOICES CHOICES("open-drain", "push-pull")
#define DRIVE_OPTION { .name = "drive", .kind = OPTION_CHOICE, .choices = DRIVE_CHOICES }
#define I2C_SPEED_OPTION RATE_OPTION("speed", 5000, 400000, 100000)
#define I2C_PINS \
	{ "scl", LINE_OPEN_DRAIN, PIN_I2C | PIN_SHARED }, \
	{ "sda", LINE_OPEN_DRAIN, PIN_I2C | PIN_SHARED }
/* clang-format on */

/* BITS() sets the bits from `first` to `last`, both included. */
#define BITS(first, last) ((UINT64_MAX >> (63 - (last))) & (UINT64_MAX << (first)))
#define BIT(number) (UINT64_C(1) << (number))

/* Notes a negative errno and its words, unless the operation has failed already. */
#define chip_fail(chip, code, ...)                                                                 \
	((void)((chip)->failure ||                                                                 \
		((chip)->failure = error_set(&(chip)->error, code, __VA_ARGS__))))

/* Fails if the pin's line is shorted either way. The chip must not be listening to it. */
void chip_check_line(struct chip *chip, unsigned pin, uint32_t half_ns);

/* Brings `last_fall` up to date. The edges are kept for chip_take_edges(). */
void chip_gather_edges(struct chip *chip);

/* Gives the commons from `first` to `last` these segments, and names the mode by its size. */
void traits_set_matrix(struct chip_traits *traits, unsigned first, unsigned last,
		       uint64_t segments);

/* Returns whether the display or the key scan needs the chip to be running. */
static inline bool chip_must_run(const struct chip *chip)
{
	return chip->frame.power || chip->scanning;
}

static inline bool chip_wired(const struct chip_config *config, unsigned pin)
{
	return line_spec_wired(&config->line[pin]);
}

/* Returns the frame's brightness as a level, from 0 for the dimmest. */
static inline unsigned chip_level(const struct chip *chip)
{
	return (chip->frame.brightness * (chip->config.traits.brightness_levels - 1U) + 50) / 100;
}
