/* SPDX-License-Identifier: MIT */
/* The TM1637, HBS658 and TM1640 LED drivers frame their commands like I2C, lowest bit first. */
#include "chips/i2c_chip.h"
#include "chips/ram.h"

#define CMD_WRITE 0x40
#define CMD_READ_KEY 0x42
#define CMD_CONTROL 0x80
#define CONTROL_ON 0x08
#define CMD_ADDRESS 0xc0

#define NO_KEY 0xff
/* Codes count down from here: SG1 to SG8 on K1, then on K2. */
#define FIRST_KEY 0xf7

/* A half period is at least this many rise times, as the chip's threshold is above the host's. */
#define RISE_MARGIN 6
/* A measurement that was spoiled, or a fall back for a passing fault, lasts no longer than this. */
#define MEASURE_INTERVAL (3600 * NS_PER_S)

static const struct {
	uint8_t grids;
	uint8_t keys;
} variants[] = {
	[TM1637] = { 6, 16 },
	[HBS658] = { 5, 8 },
	[TM1640] = { 16, 0 },
};

struct tm1637 {
	struct chip chip;
	uint8_t control;
	/* `write_speed = auto` next measures the lines at this time. */
	uint64_t measure_at;
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	traits_set_matrix(traits, 1, variants[config->type->variant].grids, BITS(1, 8));
	traits->keys = BIT(variants[config->type->variant].keys) - 1;
	traits->key_poll_ms = 40;
	traits->brightness_levels = 8;
	return mode == 0;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "ks%uk%u", key % 8 + 1, key / 8 + 1);
}

static void send(struct chip *chip, size_t command, const uint8_t *data, size_t size)
{
	i2c_chip_result(chip, i2c_gpio_write(&chip->gpio, (uint8_t)command, data, size));
}

static void write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	send(chip, CMD_WRITE, NULL, 0);
	send(chip, CMD_ADDRESS | address, cells, count);
}

static void send_frame(struct chip *chip, bool everything)
{
	struct tm1637 *tm = container_of(chip, struct tm1637, chip);
	const struct ram ram = { variants[chip->config.type->variant].grids, 2, ram_pack_grids,
				 write_ram, NULL };
	/* Nothing promises that keys are scanned with the display off. */
	const bool on = chip_must_run(chip);
	const uint8_t control = (uint8_t)(CMD_CONTROL | (on ? CONTROL_ON : 0) | chip_level(chip));

	ram_write(chip, &ram, ram_lit_or_blank(chip), everything);
	if (everything || control != tm->control)
		send(chip, control, NULL, 0);
	tm->control = control;
}

static void set_speed(struct chip *chip, uint32_t hz)
{
	chip->findings.auto_hz = hz;
	i2c_gpio_set_speed(&chip->gpio, hz);
}

/* Every rate but the slowest has half periods so short that they are spun, and cost no wake-up. */
static void choose_speed(struct tm1637 *tm)
{
	static const uint32_t rates[] = { 50000, 20000, 10000, 5000, AUTO_SLOWEST_HZ };
	struct chip *chip = &tm->chip;
	const uint32_t *hz = rates;

	if (chip_option(&chip->config, "write_speed") || wire_now(&chip->wire) < tm->measure_at)
		return;
	tm->measure_at = wire_now(&chip->wire) + MEASURE_INTERVAL;

	/* Without probing, the lines may be unreadable, and no error would show a bad choice. */
	const uint64_t limit_ns = half_period_ns(AUTO_SLOWEST_HZ) / RISE_MARGIN;
	const uint64_t rise_ns = chip->probing ? i2c_gpio_rise_ns(&chip->gpio, limit_ns) : limit_ns;

	while (*hz > AUTO_SLOWEST_HZ && half_period_ns(*hz) < RISE_MARGIN * rise_ns)
		hz++;
	set_speed(chip, *hz);
}

/*
 * After a failure at a rate of our own choosing, writes everything again at the slowest. If that
 * fails too, the rate was not to blame, and is measured afresh at the next refresh.
 */
static bool fall_back(struct tm1637 *tm)
{
	struct chip *chip = &tm->chip;
	const bool too_fast = chip->failure && chip->findings.auto_hz > AUTO_SLOWEST_HZ;

	if (too_fast) {
		chip->failure = 0;
		set_speed(chip, AUTO_SLOWEST_HZ);
		send_frame(chip, true);
		chip->glitches += !chip->failure;
	}
	if (chip->failure)
		tm->measure_at = 0;
	return too_fast;
}

static void show(struct chip *chip, bool everything)
{
	struct tm1637 *tm = container_of(chip, struct tm1637, chip);

	if (everything)
		choose_speed(tm);
	send_frame(chip, everything);
	fall_back(tm);
}

static uint64_t read_once(struct chip *chip)
{
	uint8_t code;

	i2c_chip_result(chip, i2c_gpio_read(&chip->gpio, CMD_READ_KEY, &code, 1));
	if (code <= FIRST_KEY && FIRST_KEY - code < variants[chip->config.type->variant].keys)
		return BIT(FIRST_KEY - code);
	if (code != NO_KEY)
		chip_fail(chip, -EAGAIN,
			  "key reads return noise" REMEDY
			  "check that dio has a pull-up, or lower write_speed");
	return 0;
}

static uint64_t read_keys(struct chip *chip, uint64_t wanted)
{
	const uint64_t down = read_once(chip);

	(void)wanted;
	return fall_back(container_of(chip, struct tm1637, chip)) ? read_once(chip) : down;
}

/* A chip whose data line stays high sees no START, so several can share a clock. */
static const struct chip_pin pins[] = {
	[PIN_SCL] = { "clk", LINE_OPEN_DRAIN, PIN_SHARED },
	[PIN_SDA] = { "dio", LINE_OPEN_DRAIN, 0 },
	{ 0 },
};

static const struct chip_option options[] = {
	{ .name = "write_speed", .kind = OPTION_HZ_OR_AUTO, .min = 1000, .max = 250000 },
	DRIVE_OPTION,
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family tm1637_family = {
	.pins = pins,
	.options = options,
	.common_word = "GRID",
	.segment_word = "SEG",
	.size = sizeof(struct tm1637),
	.lsb_first = true,
	.describe = describe,
	.key_name = key_name,
	.show = show,
	.read_keys = read_keys,
};

/* A TM1640 never answers, so all that can be checked is its data line, while the clock is low. */
static void show_tm1640(struct chip *chip, bool everything)
{
	struct wire *wire = &chip->wire;
	const uint32_t half_ns = chip->gpio.half_ns;

	if (everything && chip->probing) {
		wire_wait(wire, PIN_SCL, half_ns);
		wire_wait(wire, PIN_SDA, half_ns);
		wire_set(wire, PIN_SCL, false);
		wire_wait(wire, PIN_SCL, half_ns);
		chip_check_line(chip, PIN_SDA, half_ns);
		wire_set(wire, PIN_SCL, true);
	}
	send_frame(chip, everything);
}

static const struct chip_pin tm1640_pins[] = {
	[PIN_SCL] = { "clk", LINE_OPEN_DRAIN, PIN_SHARED },
	[PIN_SDA] = { "din", LINE_OPEN_DRAIN, 0 },
	{ 0 },
};

static const struct chip_option tm1640_options[] = {
	RATE_OPTION("write_speed", 1000, 400000, 100000),
	/* Both pins are plain inputs, so nothing is gained by leaving them to pull-ups. */
	{ .name = "drive", .kind = OPTION_CHOICE, .choices = DRIVE_CHOICES, .initial = 1 },
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family tm1640_family = {
	.pins = tm1640_pins,
	.options = tm1640_options,
	.common_word = "GRID",
	.segment_word = "SEG",
	.size = sizeof(struct tm1637),
	.lsb_first = true,
	.one_way = true,
	.describe = describe,
	.show = show_tm1640,
};
