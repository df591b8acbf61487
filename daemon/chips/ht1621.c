/* SPDX-License-Identifier: MIT */
/* The HT1621B is a three-wire LCD driver with a buzzer, a time base and a watchdog. */
#include "chips/ram.h"
#include "chips/three_wire.h"

enum id {
	ID_COMMAND = 4,
	ID_WRITE = 5,
	ID_READ = 6
};

enum command {
	SYS_DIS = 0x00,
	SYS_EN = 0x01,
	LCD_OFF = 0x02,
	LCD_ON = 0x03,
	TIMER_DIS = 0x04,
	WDT_DIS = 0x05,
	TIMER_EN = 0x06,
	WDT_EN = 0x07,
	TONE_OFF = 0x08,
	TONE_ON = 0x09,
	CLR_TIMER = 0x0d,
	CLR_WDT = 0x0f,
	XTAL_32K = 0x14,
	RC_256K = 0x18,
	EXT_256K = 0x1c,
	BIAS = 0x20,
	TONE_4K = 0x40,
	TONE_2K = 0x60,
	IRQ_DIS = 0x80,
	IRQ_EN = 0x88,
	/* RATE + n sets a time base of 2^n Hz, or a watchdog of 4 s / 2^n. */
	RATE = 0xa0,
	NORMAL = 0xe3,
};

#define RATE_128HZ 7

enum {
	PIN_RD = PIN_DATA + 1,
	PIN_IRQ
};
enum {
	BIAS_THIRD,
	BIAS_HALF
};

struct outputs {
	bool clock;
	bool lcd;
	uint32_t tone_hz;
};

struct ht1621 {
	struct chip chip;
	struct outputs sent;
};

/* Returns the n of RATE for a watchdog time, or -1. The shortest two are not whole ms. */
static int watchdog_rate(uint32_t ms)
{
	for (int n = 0; n <= RATE_128HZ; n++) {
		if (ms == 4000U >> n || ms == ((8000U >> n) + 1) / 2)
			return n;
	}
	return -1;
}

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	static const uint32_t tones_hz[] = { 2000, 4000, 0 };

	traits_set_matrix(traits, 0, mode + 1, BITS(0, 31));
	traits->tones_hz = tones_hz;
	traits->tick_hz = chip_option(config, "timebase");
	traits->feed_ms = chip_option(config, "watchdog") / 4;
	return mode <= 2;
}

static int check(const struct chip_config *config, struct error *error)
{
	const uint32_t hz = chip_option(config, "timebase");
	const uint32_t ms = chip_option(config, "watchdog");

	if (hz & (hz - 1))
		return error_set(error, -EINVAL,
				 "timebase must be 1, 2, 4, 8, 16, 32, 64 or 128Hz");
	if (ms && watchdog_rate(ms) < 0)
		return error_set(error, -EINVAL,
				 "watchdog must be 4s, 2s, 1s, 500ms, 250ms, 125ms, 62ms or 31ms");
	if (hz && ms)
		return error_set(error, -EINVAL,
				 "timebase and watchdog both need the IRQ pin" REMEDY
				 "keep one of them");
	if (hz && !chip_wired(config, PIN_IRQ))
		return error_set(error, -EINVAL,
				 "timebase needs irq, the line that its ticks come on");
	return 0;
}

/* The usual rates are the chip's limit, so the whole pulse must hold. */
static struct pulse pulse_of(uint32_t half_ns)
{
	return (struct pulse){ half_ns, half_ns };
}

static void write_highest_first(struct chip *chip, unsigned bits, unsigned count)
{
	while (count--)
		three_wire_write(&chip->wire, pulse_of(chip->write_half_ns), bits >> count, 1);
}

static void begin(struct chip *chip, enum id id)
{
	three_wire_select(&chip->wire, chip->write_half_ns);
	write_highest_first(chip, id, 3);
}

static void end(struct chip *chip)
{
	three_wire_deselect(&chip->wire, PIN_CLOCK, chip->write_half_ns);
}

/* Any number of these may follow one ID_COMMAND. The ninth bit is ignored. */
static void command(struct chip *chip, unsigned code)
{
	write_highest_first(chip, code << 1, 9);
}

static void pack(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	(void)chip;
	ram_pack_columns(lit, 8, 0, cells);
}

static void write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	begin(chip, ID_WRITE);
	write_highest_first(chip, (unsigned)address, 6);
	for (size_t i = 0; i < count; i++)
		three_wire_write(&chip->wire, pulse_of(chip->write_half_ns), cells[i], 4);
	end(chip);
}

static void read_ram(struct chip *chip, uint8_t *cells, size_t count)
{
	const uint32_t half_ns = chip->read_half_ns;

	begin(chip, ID_READ);
	write_highest_first(chip, 0, 6);
	three_wire_turn_round(&chip->wire, chip->write_half_ns, half_ns);
	for (size_t i = 0; i < count; i++)
		cells[i] = three_wire_read(&chip->wire, PIN_RD, pulse_of(half_ns), 4);
	three_wire_deselect(&chip->wire, PIN_RD, half_ns);
}

static bool uses_irq(const struct chip *chip)
{
	return chip->config.traits.tick_hz || chip->config.traits.feed_ms;
}

static void set_modes(struct chip *chip)
{
	static const uint8_t oscillators[] = { RC_256K, XTAL_32K, EXT_256K };
	const struct chip_config *config = &chip->config;

	if (chip->probing)
		three_wire_check_data(chip);
	begin(chip, ID_COMMAND);
	command(chip, NORMAL);
	command(chip, oscillators[chip_option(config, "oscillator")]);
	command(chip, BIAS | config->mode << 2 | (chip_option(config, "bias") == BIAS_THIRD));
	if (!uses_irq(chip))
		command(chip, IRQ_DIS);
	end(chip);
}

static void set_outputs(struct chip *chip, bool everything)
{
	struct outputs *sent = &container_of(chip, struct ht1621, chip)->sent;
	const struct frame *frame = &chip->frame;
	/* The buzzer and the timers run on the system clock too. */
	const bool clock = frame->power || frame->tone_hz || uses_irq(chip);
	const bool send_clock = everything || clock != sent->clock;
	const bool send_lcd = everything || frame->power != sent->lcd;
	const bool send_tone = everything || frame->tone_hz != sent->tone_hz;

	if (!send_clock && !send_lcd && !send_tone)
		return;
	begin(chip, ID_COMMAND);
	if (send_clock && clock)
		command(chip, SYS_EN);
	if (send_tone && frame->tone_hz)
		command(chip, frame->tone_hz == 4000 ? TONE_4K : TONE_2K);
	if (send_tone)
		command(chip, frame->tone_hz ? TONE_ON : TONE_OFF);
	if (send_lcd)
		command(chip, frame->power ? LCD_ON : LCD_OFF);
	if (send_clock && !clock)
		command(chip, SYS_DIS);
	end(chip);
	*sent = (struct outputs){ clock, frame->power, frame->tone_hz };
}

static void run_timebase(struct chip *chip, unsigned rate)
{
	begin(chip, ID_COMMAND);
	command(chip, WDT_DIS);
	command(chip, RATE | rate);
	command(chip, CLR_TIMER);
	command(chip, TIMER_EN);
	command(chip, IRQ_EN);
	end(chip);
}

/* Tries the line at the fastest rate first, since a tick of the wanted one can take a second. */
static void start_timebase(struct chip *chip)
{
	struct wire *wire = &chip->wire;
	uint32_t falls = 0;

	run_timebase(chip, RATE_128HZ);
	wire_take_edges(wire, PIN_IRQ);
	for (unsigned step = 1; step <= 10 && !falls; step++) {
		wire_wait(wire, PIN_SELECT, 5 * NS_PER_MS * step);
		falls = wire_take_edges(wire, PIN_IRQ).falling;
	}
	run_timebase(chip, (unsigned)__builtin_ctz(chip->config.traits.tick_hz));
	wire_take_edges(wire, PIN_IRQ);
	if (falls || !chip->probing)
		chip->last_fall = wire_now(wire);
	else
		chip_fail(chip, -EIO,
			  "the time base does not tick on the irq line" REMEDY
			  "check the chip's power, wiring and oscillator");
}

static bool irq_low(struct chip *chip)
{
	return chip_wired(&chip->config, PIN_IRQ) && !wire_get(&chip->wire, PIN_IRQ);
}

/* Sets the watchdog up each time, so that it outlives a brown-out and refresh need not feed it. */
static void arm_watchdog(struct chip *chip)
{
	begin(chip, ID_COMMAND);
	command(chip, TIMER_DIS);
	command(chip, RATE | (unsigned)watchdog_rate(chip_option(&chip->config, "watchdog")));
	command(chip, CLR_WDT);
	command(chip, WDT_EN);
	command(chip, IRQ_EN);
	end(chip);
	if (!irq_low(chip))
		return;

	/* This thread may have been held up for long enough to fire it. */
	begin(chip, ID_COMMAND);
	command(chip, CLR_WDT);
	end(chip);
	if (chip->probing && irq_low(chip))
		chip_fail(chip, -EIO,
			  "the irq line is stuck low" REMEDY "check its wiring and pull-up");
}

/* If the watchdog has fired and nothing was reset, the count of errors is its only trace. */
static void feed(struct chip *chip)
{
	const bool fired = irq_low(chip);

	arm_watchdog(chip);
	chip->glitches += fired && !irq_low(chip);
}

static bool timebase_is_silent(struct chip *chip)
{
	const uint32_t hz = chip->config.traits.tick_hz;

	if (!hz || chip->starting)
		return hz != 0;

	const uint64_t patience = NS_PER_S * 5 / 4 / hz + 100 * NS_PER_MS;
	const uint64_t now = wire_now(&chip->wire);

	/* If this thread was held up, the ticks are waiting in the line's queue. */
	if (now > chip->last_fall + patience)
		chip_gather_edges(chip);
	return now > chip->last_fall + patience;
}

static void show(struct chip *chip, bool everything)
{
	const struct ram ram = { 32, 2, pack, write_ram,
				 chip_wired(&chip->config, PIN_RD) ? read_ram : NULL };
	/* Restarting a running time base would shift its ticks. */
	const bool silent = everything && timebase_is_silent(chip);

	if (everything)
		set_modes(chip);
	ram_write(chip, &ram, &chip->frame.lit, everything);
	set_outputs(chip, everything);
	if (silent)
		start_timebase(chip);
	if (chip->starting && chip->config.traits.feed_ms)
		arm_watchdog(chip);
	chip->mended |= silent;
}

/* A daemon that stops on purpose has not hung, and cannot end a beep later. */
static void stop(struct chip *chip)
{
	if (!uses_irq(chip) && !chip->frame.tone_hz)
		return;
	begin(chip, ID_COMMAND);
	command(chip, IRQ_DIS);
	command(chip, WDT_DIS);
	command(chip, TONE_OFF);
	end(chip);
}

static const struct chip_pin pins[] = {
	[PIN_SELECT] = { "cs", LINE_IDLE_HIGH, 0 },
	[PIN_CLOCK] = { "wr", LINE_IDLE_HIGH, PIN_SHARED },
	[PIN_DATA] = { "data", LINE_IDLE_HIGH, PIN_SHARED },
	[PIN_RD] = { "rd", LINE_IDLE_HIGH, PIN_SHARED | PIN_OPTIONAL },
	[PIN_IRQ] = { "irq", LINE_EDGES, PIN_OPTIONAL },
	{ 0 },
};

static const struct chip_option options[] = {
	CHOICE_OPTION("mode", "auto", "32x2", "32x3", "32x4"),
	RATE_OPTION("write_speed", 1000, 300000, 150000),
	RATE_OPTION("read_speed", 1000, 150000, 75000),
	CHOICE_OPTION("bias", "1/3", "1/2"),
	CHOICE_OPTION("oscillator", "rc", "crystal", "external"),
	RATE_OPTION("timebase", 0, 128, 0),
	{ .name = "watchdog", .kind = OPTION_MS, .max = 4000 },
	PROBE_OPTION,
	{ 0 },
};

const struct chip_family ht1621_family = {
	.pins = pins,
	.options = options,
	.common_word = "COM",
	.segment_word = "SEG",
	.size = sizeof(struct ht1621),
	.default_to_last_mode = true,
	.describe = describe,
	.check = check,
	.show = show,
	.feed = feed,
	.stop = stop,
};
