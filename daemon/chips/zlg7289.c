/* SPDX-License-Identifier: MIT */
/* The ZLG7289A drives eight LED digits and scans 64 keys. */
#include "chips/zlg7289_link.h"

#define CMD_READ_KEY 0x15
#define CMD_BLINK 0x88
#define CMD_DIGIT 0x90
#define CMD_VISIBLE 0x98
/* A shift goes towards digit 0 and drops it, unless the next two bits say otherwise. */
#define CMD_SHIFT 0xa0
#define SHIFT_LEFT 0x01
#define SHIFT_ROTATE 0x02
#define CMD_RESET 0xa4
#define CMD_TEST 0xbf

#define DIGITS 8
#define NO_KEY 0xff
#define LAST_KEY 0x3f
#define RESET_PULSE_NS NS_PER_MS
#define RESET_WAIT_NS (25 * NS_PER_MS)
#define REWRITES_MAX 10

enum {
	PIN_KEY = PIN_DATA + 1,
	PIN_RESET
};

/* A picture is what the chip shows. The masks `steady` and `visible` have a bit for each digit. */
struct picture {
	uint8_t digit[DIGITS];
	uint8_t steady;
	uint8_t visible;
};

enum health {
	HEALTH_UNKNOWN,
	HEALTH_GOOD,
	HEALTH_BAD
};

struct zlg7289 {
	struct chip chip;
	struct picture sent;
	bool testing;
	/* The chip may be in its lamp test, which only a reset is known to end. */
	bool needs_reset;
	/* The last refresh found the lines in this state. */
	enum health health;
	/* An overrun has made `sent` worthless. */
	bool overrun;
	/* This has the bit of the key that the last good scan found. */
	uint64_t down;
};

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	traits_set_matrix(traits, 0, DIGITS - 1, BITS(0, 7));
	traits->keys = BITS(0, LAST_KEY);
	traits->key_poll_ms = 25;
	traits->keys_wake = chip_wired(config, PIN_KEY);
	traits->keys_debounced = true;
	traits->realtime = true;
	return mode == 0;
}

static void key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	(void)type;
	snprintf(name, KEY_NAME_MAX, "s%u", key);
}

/* The chip blinks whole digits. Its datasheet gives no rate, so only usual periods qualify. */
static bool can_blink(const struct frame *frame)
{
	for (size_t i = 0; i < DIGITS; i++) {
		if (frame->blink.row[i] && frame->blink.row[i] != frame->lit.row[i])
			return false;
	}
	return frame->blink_ms >= 500 && frame->blink_ms <= 1000;
}

static void send(struct zlg7289 *zlg, unsigned command, const uint8_t *data)
{
	if (!zlg->overrun)
		zlg->overrun = !zlg7289_send(&zlg->chip.wire, zlg->chip.write_half_ns,
					     (uint8_t)command, data);
}

static void reset(struct zlg7289 *zlg)
{
	struct wire *wire = &zlg->chip.wire;

	if (chip_wired(&zlg->chip.config, PIN_RESET)) {
		wire_set(wire, PIN_RESET, false);
		wire_wait(wire, PIN_RESET, RESET_PULSE_NS);
		wire_set(wire, PIN_RESET, true);
		wire_wait(wire, PIN_RESET, RESET_WAIT_NS);
	} else {
		send(zlg, CMD_RESET, NULL);
		wire_wait(wire, PIN_SELECT, RESET_WAIT_NS);
	}
	zlg->needs_reset = false;
}

static struct picture wanted_picture(const struct chip *chip)
{
	const bool has_layout = !matrix_empty(&chip->config.used);
	struct picture picture = { .steady = 0xff };

	for (size_t i = 0; i < DIGITS; i++) {
		/* The chip refuses to hide every digit, so "off" is blank ones. */
		picture.digit[i] = chip->frame.power ? (uint8_t)chip->frame.lit.row[i] : 0;
		if (chip->frame.power && chip->frame.blink.row[i])
			picture.steady &= (uint8_t)~BIT(i);
		/* The scan skips hidden digits, which brightens the rest. */
		if (!has_layout || chip->config.used.row[i] || picture.digit[i])
			picture.visible |= (uint8_t)BIT(i);
	}
	return picture;
}

static void shift(struct picture *picture, unsigned how)
{
	uint8_t *digit = picture->digit;
	const size_t leaving = how & SHIFT_LEFT ? DIGITS - 1 : 0;
	const uint8_t entering = how & SHIFT_ROTATE ? digit[leaving] : 0;

	if (how & SHIFT_LEFT)
		memmove(digit + 1, digit, DIGITS - 1);
	else
		memmove(digit, digit + 1, DIGITS - 1);
	digit[DIGITS - 1 - leaving] = entering;
}

/* What a hidden digit holds does not matter. */
static unsigned stale_digits(const struct picture *shown, const struct picture *wanted)
{
	unsigned stale = 0;

	for (unsigned i = 0; i < DIGITS; i++)
		stale |= (unsigned)(shown->digit[i] != wanted->digit[i]) << i;
	return stale & wanted->visible;
}

/* A shift is one byte and a digit two, so scrolling text is cheaper by shifts. */
static void shift_if_cheaper(struct zlg7289 *zlg, const struct picture *wanted)
{
	int least = 2 * __builtin_popcount(stale_digits(&zlg->sent, wanted));
	unsigned best_how = 0;
	int best_steps = 0;

	for (unsigned how = 0; how <= (SHIFT_LEFT | SHIFT_ROTATE); how++) {
		struct picture picture = zlg->sent;

		for (int steps = 1; steps < least; steps++) {
			shift(&picture, how);

			const int bytes =
				steps + 2 * __builtin_popcount(stale_digits(&picture, wanted));

			if (bytes < least) {
				least = bytes;
				best_how = how;
				best_steps = steps;
			}
		}
	}
	while (best_steps--) {
		send(zlg, CMD_SHIFT | best_how, NULL);
		shift(&zlg->sent, best_how);
	}
}

static void draw(struct zlg7289 *zlg, bool everything)
{
	const struct picture wanted = wanted_picture(&zlg->chip);
	struct picture *sent = &zlg->sent;

	if (!everything)
		shift_if_cheaper(zlg, &wanted);

	const unsigned stale = everything ? 0xff : stale_digits(sent, &wanted);

	for (unsigned i = 0; i < DIGITS; i++) {
		if (stale & BIT(i)) {
			sent->digit[i] = wanted.digit[i];
			send(zlg, CMD_DIGIT | i, &sent->digit[i]);
		}
	}
	if (everything || sent->steady != wanted.steady)
		send(zlg, CMD_BLINK, &wanted.steady);
	if (everything || sent->visible != wanted.visible)
		send(zlg, CMD_VISIBLE, &wanted.visible);
	sent->steady = wanted.steady;
	sent->visible = wanted.visible;
}

static void show_once(struct zlg7289 *zlg, bool everything)
{
	const bool was_testing = zlg->testing;

	zlg->testing = zlg->chip.frame.lamp_test && zlg->chip.frame.power;
	if (zlg->testing) {
		if (everything || !was_testing)
			send(zlg, CMD_TEST, NULL);
	} else if (was_testing || zlg->needs_reset) {
		reset(zlg);
		draw(zlg, true);
	} else {
		draw(zlg, everything);
	}
}

/* Rewrites everything for as long as the last thing sent was hit by an overrun. */
static void recover(struct zlg7289 *zlg)
{
	for (unsigned attempt = 0; zlg->overrun; attempt++) {
		zlg->overrun = false;
		zlg->needs_reset = true;
		if (attempt == REWRITES_MAX) {
			chip_fail(&zlg->chip, -ETIMEDOUT,
				  "commands keep overrunning the chip's 250 us limit" REMEDY
				  "allow real-time priority, and do not use a GPIO expander");
			return;
		}
		zlg->chip.glitches++;
		show_once(zlg, true);
	}
}

static bool key_line_low(struct chip *chip)
{
	return chip_wired(&chip->config, PIN_KEY) && !wire_get(&chip->wire, PIN_KEY);
}

static const char overran[] = "key reads overrun the chip's 250 us limit";

/* Returns why the code is to be discarded, or NULL. */
static const char *read_code(struct zlg7289 *zlg, uint8_t *code)
{
	struct chip *chip = &zlg->chip;

	if (!zlg7289_receive(&chip->wire, chip->write_half_ns, CMD_READ_KEY, code)) {
		zlg->overrun = true;
		recover(zlg);
		return overran;
	}
	if (*code == NO_KEY && key_line_low(chip))
		return "the key line is low but the chip reports no key";
	return *code > LAST_KEY && *code != NO_KEY ? "key reads return noise" : NULL;
}

static void fail_for(struct chip *chip, int code, const char *why)
{
	chip_fail(chip, code, "%s" REMEDY "%s", why,
		  why == overran ? "allow real-time priority"
				 : "check the chip's power and wiring");
}

/* A code has no check bits, so a new one is read twice. A grounded line reads as key 0. */
static const char *confirm_press(struct zlg7289 *zlg, uint8_t code)
{
	struct chip *chip = &zlg->chip;
	uint8_t again;
	const char *flaw = read_code(zlg, &again);

	if (flaw || again != code)
		return flaw ? flaw : "key reads disagree";
	if (code == 0 && !chip->failure) {
		three_wire_check_data(chip);
		if (chip->failure && !chip->probing)
			chip->failure = -EAGAIN;
	}
	return NULL;
}

static uint64_t read_keys(struct chip *chip, uint64_t wanted)
{
	struct zlg7289 *zlg = container_of(chip, struct zlg7289, chip);
	const char *flaw = NULL;
	uint8_t code = NO_KEY;

	(void)wanted;
	if (!chip_wired(&chip->config, PIN_KEY) || key_line_low(chip))
		flaw = read_code(zlg, &code);
	if (!flaw && code != NO_KEY && BIT(code) != zlg->down)
		flaw = confirm_press(zlg, code);
	if (flaw)
		fail_for(chip, -EAGAIN, flaw);
	else if (!chip->failure)
		zlg->down = code == NO_KEY ? 0 : BIT(code);
	return zlg->down;
}

static void check_lines(struct zlg7289 *zlg)
{
	const char *flaw = NULL;
	uint8_t code;

	three_wire_check_data(&zlg->chip);
	for (unsigned attempt = 0; attempt < 3; attempt++) {
		flaw = key_line_low(&zlg->chip) ? read_code(zlg, &code) : NULL;
		if (!flaw)
			return;
	}
	fail_for(&zlg->chip, -EIO, flaw);
}

/*
 * The chip may have taken any command before the daemon ran, or over a faulty line, and a reset may
 * be what frees its key line. But a reset flickers, so there is one only as a fault begins or ends.
 */
static void show(struct chip *chip, bool everything)
{
	struct zlg7289 *zlg = container_of(chip, struct zlg7289, chip);

	if (everything) {
		if (chip->probing)
			check_lines(zlg);

		const enum health health = chip->failure ? HEALTH_BAD : HEALTH_GOOD;

		zlg->needs_reset |= health != zlg->health;
		zlg->health = health;
	}
	show_once(zlg, everything);
	recover(zlg);
	if (everything && chip->wire.error)
		zlg->health = HEALTH_UNKNOWN;
}

static const struct chip_pin pins[] = {
	[PIN_SELECT] = { "cs", LINE_IDLE_HIGH, 0 },
	[PIN_CLOCK] = { "clk", LINE_IDLE_LOW, PIN_SHARED },
	[PIN_DATA] = { "data", LINE_IDLE_LOW, PIN_SHARED },
	[PIN_KEY] = { "key", LINE_EDGES, PIN_OPTIONAL },
	[PIN_RESET] = { "reset", LINE_IDLE_HIGH, PIN_OPTIONAL },
	{ 0 },
};

static const struct chip_option options[] = {
	RATE_OPTION("write_speed", 20000, 100000, 62500),
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family zlg7289_family = {
	.pins = pins,
	.options = options,
	.common_word = "DIG",
	.segment_word = "bit",
	.size = sizeof(struct zlg7289),
	.describe = describe,
	.key_name = key_name,
	.can_blink = can_blink,
	.show = show,
	.read_keys = read_keys,
};
