/* SPDX-License-Identifier: MIT */
/* This holds an open chip's lines, and does what every call to its driver has in common. */
#include "bus/spi_dev.h"
#include "chips/driver.h"

/* This many discarded key scans in a row are a fault, not noise. */
#define BAD_SCANS_MAX 5

_Static_assert(CHIP_PINS_MAX <= WIRE_PINS_MAX, "a wire holds every pin of a chip");

static const struct chip_family *family_of(const struct chip *chip)
{
	return chip->config.type->family;
}

void chip_release_adapter(struct chip *chip)
{
	struct i2c *i2c = chip->config.adapter[0] ? take(chip->i2c) : NULL;

	if (i2c)
		i2c->ops->close(i2c);
	close_descriptor(&chip->spi_fd);
	chip->spi_fd = -1;
}

static int open_adapter(struct chip *chip, struct error *error)
{
	struct board *board = chip->wire.board;
	/* The chips without an address answer to several, and 0x24 is one for all of them. */
	const uint8_t address = chip->config.address ? chip->config.address : 0x24;
	struct i2c *i2c;

	/* The old descriptor goes first, since an adapter that is being removed waits for it. */
	chip_release_adapter(chip);
	if (family_of(chip)->spi) {
		chip->spi_fd = spi_dev_open(chip->config.adapter, error);
		return chip->spi_fd < 0 ? chip->spi_fd : 0;
	}

	const int r = board->ops->open_i2c(board, chip->config.adapter, address, &i2c, error);

	if (r == 0)
		chip->i2c = i2c;
	return r;
}

static uint32_t two_wire_hz(const struct chip_config *config)
{
	const uint32_t hz = chip_option(config, "write_speed");
	const uint32_t i2c_hz = chip_option(config, "speed");

	return hz ? hz : i2c_hz ? i2c_hz : AUTO_SLOWEST_HZ;
}

static int open_bus(struct chip *chip, struct error *error)
{
	const struct chip_config *config = &chip->config;
	const struct chip_pin *pins = config->type->family->pins;

	for (unsigned pin = 0; pins[pin].name; pin++) {
		if (!chip_wired(config, pin))
			continue;

		const int r = wire_open(&chip->wire, pin, &config->line[pin],
					chip_pin_use(config, pin), error);

		if (r < 0)
			return r;
	}
	if (config->adapter[0])
		return open_adapter(chip, error);
	if (pins[PIN_SCL].use == LINE_OPEN_DRAIN) {
		i2c_gpio_init(&chip->gpio, &chip->wire, config->address, two_wire_hz(config));
		chip->gpio.push_pull = chip_pin_use(config, PIN_SCL) != LINE_OPEN_DRAIN;
		chip->gpio.idle_pulse = family_of(chip)->idle_pulse;
		chip->gpio.lsb_first = family_of(chip)->lsb_first;
		chip->gpio.one_way = family_of(chip)->one_way;
		chip->i2c = &chip->gpio.i2c;
	}
	return 0;
}

int chip_open(struct board *board, const struct chip_config *config, struct chip **chip,
	      struct error *error)
{
	const uint32_t write_hz = chip_option(config, "write_speed");
	/* Whatever slows writes down slows reads down too. */
	const uint32_t read_hz = (uint32_t)min_u64(chip_option(config, "read_speed"), write_hz);
	struct chip *new = calloc(1, config->type->family->size);

	if (!new)
		return error_set(error, -ENOMEM, "out of memory");
	new->config = *config;
	new->wire.board = board;
	new->spi_fd = -1;
	new->write_half_ns = write_hz ? half_period_ns(write_hz) : 0;
	new->read_half_ns = read_hz ? half_period_ns(read_hz) : 0;
	new->probing = chip_option(config, "probe");

	const int r = open_bus(new, error);

	if (r < 0) {
		chip_close(new);
		return r;
	}
	*chip = new;
	return 0;
}

int chip_reopen(struct chip *chip)
{
	const int r = wire_reopen(&chip->wire, &chip->error);

	return r < 0 || !chip->config.adapter[0] ? r : open_adapter(chip, &chip->error);
}

static void begin(struct chip *chip)
{
	chip->failure = 0;
	chip->mended = chip->bus_failed = false;
	wire_begin(&chip->wire);
}

/* Ends a burst. A failed line comes first, since it explains whatever the driver saw. */
static int finish(struct chip *chip)
{
	const int r = wire_end(&chip->wire);
	const unsigned pin = chip->wire.failed_pin;
	char name[LINE_SPEC_TEXT_MAX];

	if (r == 0)
		return chip->failure ? chip->failure : chip->mended;
	return error_set(&chip->error, r == -EAGAIN ? -EIO : r, "lost the %s line %s: %s",
			 family_of(chip)->pins[pin].name,
			 line_spec_format(name, &chip->config.line[pin]), strerror(-r));
}

static int run(struct chip *chip, void (*operation)(struct chip *chip))
{
	/* chip_reopen() has failed, and has said why. */
	if (chip->config.adapter[0] && !chip->i2c && chip->spi_fd < 0)
		return -ENODEV;
	begin(chip);
	operation(chip);
	return finish(chip);
}

static void update(struct chip *chip)
{
	family_of(chip)->show(chip, false);
}

static void refresh(struct chip *chip)
{
	family_of(chip)->show(chip, true);
}

void chip_stop(struct chip *chip)
{
	if (chip->started && family_of(chip)->stop)
		run(chip, family_of(chip)->stop);
	chip->started = false;
}

void chip_close(struct chip *chip)
{
	if (!chip)
		return;
	chip_stop(chip);
	chip_release_adapter(chip);
	wire_close(&chip->wire);
	free(chip);
}

static void set_frame(struct chip *chip, const struct frame *frame)
{
	const struct bitmap positions =
		bitmap_spread(&chip->config.traits.positions, chip_chain_length(&chip->config));

	chip->frame = *frame;
	bitmap_keep(&chip->frame.lit, &positions);
	for (size_t i = 0; i < COMMONS_MAX; i++)
		chip->frame.blink.row[i] &= chip->frame.lit.row[i];
}

int chip_start(struct chip *chip, const struct frame *frame)
{
	uint64_t down;

	set_frame(chip, frame);
	chip->started = chip->starting = true;

	int r = chip_refresh(chip);

	chip->starting = false;
	/* A chip that was given up for its key scans has to pass one. */
	if (r >= 0 && chip->scanning && chip->bad_scans >= BAD_SCANS_MAX)
		r = chip_read_keys(chip, UINT64_MAX, &down);
	return r < 0 ? r : 0;
}

int chip_update(struct chip *chip, const struct frame *frame)
{
	set_frame(chip, frame);
	return run(chip, update);
}

void chip_hand_over(struct chip *chip, const struct chip_config *next)
{
	if (streq(chip->config.traits.mode, next->traits.mode))
		return;
	chip->frame.power = false;
	run(chip, update);
}

int chip_refresh(struct chip *chip)
{
	return run(chip, refresh);
}

int chip_feed(struct chip *chip)
{
	return chip->config.traits.feed_ms ? run(chip, family_of(chip)->feed) : 0;
}

void chip_ignore_keys(struct chip *chip)
{
	chip->scanning = false;
}

int chip_read_keys(struct chip *chip, uint64_t wanted, uint64_t *down)
{
	*down = 0;
	wanted &= chip->config.traits.keys;
	if (!wanted)
		return 0;
	begin(chip);
	if (!chip->scanning) {
		chip->scanning = true;
		update(chip);
		if (family_of(chip)->forget_keys)
			family_of(chip)->forget_keys(chip);
	}

	const uint64_t keys = family_of(chip)->read_keys(chip, wanted);
	const int r = finish(chip);

	if (r >= 0) {
		chip->bad_scans = 0;
		*down = keys & chip->config.traits.keys;
	}
	if (r != -EAGAIN)
		return r;
	if (chip->bad_scans < BAD_SCANS_MAX - 1) {
		chip->bad_scans++;
		return r;
	}
	chip->bad_scans = BAD_SCANS_MAX;
	/* A chip that need not answer has no keys down for as long as it does not. */
	return chip->probing && !chip->findings.assumed ? -EIO : 0;
}

static bool read_back(struct wire *wire, unsigned pin, uint32_t half_ns)
{
	wire_wait(wire, pin, 2 * (uint64_t)half_ns);
	return wire_get(wire, pin);
}

/*
 * The line is read while it is driven, because a healthy one without a pull-up floats. A GPIO
 * controller that then reports its own latch hides a short, but raises no false alarm.
 */
void chip_check_line(struct chip *chip, unsigned pin, uint32_t half_ns)
{
	struct wire *wire = &chip->wire;

	wire_set(wire, pin, false);

	const bool stuck_high = read_back(wire, pin, half_ns);

	wire_set(wire, pin, true);
	if (!stuck_high && read_back(wire, pin, half_ns))
		return;
	/* Some controllers read every output as low. */
	wire_release(wire, pin);
	if (stuck_high || !read_back(wire, pin, half_ns))
		chip_fail(chip, -EIO,
			  "the %s line is stuck %s" REMEDY
			  "check for a short, or set probe = no if it only goes one way",
			  family_of(chip)->pins[pin].name, stuck_high ? "high" : "low");
}

static int edge_pin(const struct chip *chip)
{
	const struct chip_pin *pins = family_of(chip)->pins;

	for (int pin = 0; pins[pin].name; pin++) {
		if (pins[pin].use == LINE_EDGES && chip->wire.pin[pin])
			return pin;
	}
	return -1;
}

int chip_edge_fd(const struct chip *chip)
{
	const int pin = edge_pin(chip);

	return pin < 0 ? -1 : wire_edge_fd(&chip->wire, (unsigned)pin);
}

void chip_gather_edges(struct chip *chip)
{
	const int pin = edge_pin(chip);

	if (pin < 0)
		return;

	const struct edges edges = wire_take_edges(&chip->wire, (unsigned)pin);

	chip->edges.rising += edges.rising;
	chip->edges.falling += edges.falling;
	if (edges.falling)
		chip->last_fall = wire_now(&chip->wire);
}

int chip_take_edges(struct chip *chip, struct edges *edges)
{
	begin(chip);
	chip_gather_edges(chip);
	*edges = chip->edges;
	chip->edges = (struct edges){ 0 };
	return finish(chip);
}

const struct error *chip_error(const struct chip *chip)
{
	return &chip->error;
}

struct chip_findings chip_findings(const struct chip *chip)
{
	return chip->findings;
}

unsigned chip_take_glitches(struct chip *chip)
{
	const unsigned glitches = chip->glitches;

	chip->glitches = 0;
	return glitches;
}
