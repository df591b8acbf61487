/* SPDX-License-Identifier: MIT */
/*
 * The MAX7219 and MAX7221 may be chained. A transfer is one word for each chip, the farthest first,
 * and all take theirs when the select line rises. So the whole chain is one `struct chip`.
 */
#include "bus/spi_dev.h"
#include "chips/driver.h"

#define DIGITS 8

enum {
	PIN_CS,
	PIN_CLK,
	PIN_DIN
};

enum address {
	REG_DIGIT0 = 0x01,
	REG_DECODE = 0x09,
	REG_INTENSITY = 0x0a,
	REG_SCAN_LIMIT = 0x0b,
	REG_SHUTDOWN = 0x0c,
	REG_TEST = 0x0f,
};

/* This order of the registers ends a lamp test first, and switches the display on last. */
static const uint8_t addresses[] = {
	REG_TEST, REG_SCAN_LIMIT, REG_DECODE, REG_INTENSITY, 1, 2, 3, 4, 5, 6, 7, 8, REG_SHUTDOWN
};

struct max7219 {
	struct chip chip;
	/* Each module's registers were last given these values, by address. */
	uint8_t sent[MODULES_MAX][REG_TEST + 1];
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	(void)config;
	traits_set_matrix(traits, 0, DIGITS - 1, BITS(0, 7));
	traits->brightness_levels = 16;
	return mode == 0;
}

static uint8_t wanted(const struct chip *chip, unsigned module, unsigned address)
{
	switch (address) {
	case REG_TEST:
	case REG_DECODE:
		return 0;
	case REG_SCAN_LIMIT:
		/* All are scanned, as scanning three or fewer overheats their drivers. */
		return DIGITS - 1;
	case REG_INTENSITY:
		return (uint8_t)chip_level(chip);
	case REG_SHUTDOWN:
		return chip->frame.power;
	default:
		return (uint8_t)chip->frame.lit.row[module * COMMONS_MAX + address - REG_DIGIT0];
	}
}

static void send_on_lines(struct wire *wire, uint32_t half, const uint8_t *bytes, size_t size)
{
	wire_wait(wire, PIN_CS, half);
	wire_set(wire, PIN_CS, false);
	wire_wait(wire, PIN_CS, half);
	for (size_t bit = 0; bit < 8 * size; bit++) {
		wire_set(wire, PIN_DIN, bytes[bit / 8] << bit % 8 & 0x80);
		wire_wait(wire, PIN_DIN, half / 2);
		wire_wait(wire, PIN_CLK, half);
		wire_set(wire, PIN_CLK, true);
		wire_wait(wire, PIN_CLK, half);
		wire_set(wire, PIN_CLK, false);
	}
	wire_wait(wire, PIN_CLK, half);
	wire_set(wire, PIN_CS, true);
	/* Another chip may use the clock next. */
	wire_wait(wire, PIN_CS, half);
}

static void send(struct chip *chip, const uint8_t *bytes, size_t size)
{
	if (!chip->config.adapter[0]) {
		send_on_lines(&chip->wire, chip->write_half_ns, bytes, size);
		return;
	}

	const int r =
		spi_dev_write(chip->spi_fd, chip_option(&chip->config, "write_speed"), bytes, size);

	if (r < 0)
		chip_fail(chip, r == -EAGAIN ? -EIO : r,
			  "an SPI transfer failed: %s" REMEDY
			  "see dmesg, and try another write_speed",
			  strerror(-r));
}

/* Each transfer gives every chip its next register that is due, or else the no-op of zeros. */
static void show(struct chip *chip, bool everything)
{
	struct max7219 *max = container_of(chip, struct max7219, chip);
	const unsigned length = chip_chain_length(&chip->config);
	size_t next[MODULES_MAX] = { 0 };

	for (bool due = true; due;) {
		uint8_t words[MODULES_MAX][2] = { 0 };

		due = false;
		for (unsigned module = 0; module < length; module++) {
			uint8_t *word = words[length - 1 - chip_chain_place(&chip->config, module)];

			while (!word[0] && next[module] < ARRAY_SIZE(addresses)) {
				const uint8_t address = addresses[next[module]++];
				const uint8_t value = wanted(chip, module, address);

				if (!everything && value == max->sent[module][address])
					continue;
				word[0] = address;
				word[1] = max->sent[module][address] = value;
				due = true;
			}
		}
		if (due)
			send(chip, (const uint8_t *)words, length * sizeof(*words));
	}
	if (everything && chip->probing && !chip->config.adapter[0])
		chip_check_line(chip, PIN_DIN, chip->write_half_ns);
}

static const struct chip_pin pins[] = {
	[PIN_CS] = { "cs", LINE_IDLE_HIGH, PIN_SPI },
	[PIN_CLK] = { "clk", LINE_IDLE_LOW, PIN_SPI | PIN_SHARED },
	[PIN_DIN] = { "din", LINE_IDLE_LOW, PIN_SPI | PIN_SHARED },
	{ 0 },
};

static const struct chip_option options[] = {
	{ .name = "chain", .kind = OPTION_INTEGER, .min = 1, .max = MODULES_MAX, .initial = 1 },
	CHOICE_OPTION("chain_from", "right", "left"),
	RATE_OPTION("write_speed", 1000, 10000000, 1000000),
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family max7219_family = {
	.pins = pins,
	.options = options,
	.common_word = "DIG",
	.segment_word = "bit",
	.spi = true,
	.size = sizeof(struct max7219),
	.describe = describe,
	.show = show,
};
