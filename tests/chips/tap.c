/* SPDX-License-Identifier: MIT */
#include "tap.h"

#include <errno.h>
#include <stdio.h>

#include "unit.h"

enum role {
	OTHER,
	CLOCK,
	DATA,
	SELECT
};

struct tapped_line {
	struct line line;
	struct line *inner;
	struct tap *tap;
	enum role role;
};

static struct tapped_line *tapped(struct line *line)
{
	return container_of(line, struct tapped_line, line);
}

static void pass_time(struct tap *tap, uint64_t ns)
{
	tap->inner->ops->wait_until(tap->inner, tap->inner->ops->now(tap->inner) + ns);
}

static void append(struct tap *tap, char mark)
{
	if (tap->length + 1 == sizeof(tap->bits))
		return;
	tap->bits[tap->length++] = mark;
	tap->bits[tap->length] = '\0';
}

/* The clock pulses round a START or STOP carry no bits. */
static void end_two_wire_transfer(struct tap *tap)
{
	size_t start = tap->length;

	while (start && tap->bits[start - 1] != '|')
		start--;
	tap->length -= (tap->length - start) % (8U + tap->ninth_clock);
	tap->bits[tap->length] = '\0';
	if (tap->length > start)
		append(tap, '|');
}

static int line_set(struct line *line, bool level)
{
	struct tap *tap = tapped(line)->tap;
	const enum role role = tapped(line)->role;

	if (role == CLOCK && level && tap->pause_countdown && --tap->pause_countdown == 0)
		pass_time(tap, NS_PER_MS);
	pass_time(tap, tap->call_ns);
	if (role == CLOCK && level)
		append(tap, tap->data ? '1' : '0');
	if (role == SELECT && level)
		append(tap, '|');
	if (role == DATA && tap->two_wire && tap->clock)
		end_two_wire_transfer(tap);
	if (role == CLOCK)
		tap->clock = level;
	if (role == DATA)
		tap->data = level;
	return tapped(line)->inner->ops->set(tapped(line)->inner, level);
}

static int line_release(struct line *line)
{
	pass_time(tapped(line)->tap, tapped(line)->tap->call_ns);
	tapped(line)->tap->data = true;
	return tapped(line)->inner->ops->release(tapped(line)->inner);
}

static int line_get(struct line *line)
{
	pass_time(tapped(line)->tap, tapped(line)->tap->call_ns);
	return tapped(line)->inner->ops->get(tapped(line)->inner);
}

static int line_take_edges(struct line *line, struct edges *edges)
{
	return tapped(line)->inner->ops->take_edges(tapped(line)->inner, edges);
}

static void line_close(struct line *line)
{
	tapped(line)->inner->ops->close(tapped(line)->inner);
	free(tapped(line));
}

static enum role role_of(const char *name)
{
	if (streq(name, "clk") || streq(name, "wr") || streq(name, "scl"))
		return CLOCK;
	if (streq(name, "dio") || streq(name, "din") || streq(name, "data") || streq(name, "sda"))
		return DATA;
	return streq(name, "stb") || streq(name, "cs") ? SELECT : OTHER;
}

static int open_line(struct board *board, const struct line_spec *spec, enum line_use use,
		     struct line **line, struct error *error)
{
	static const struct line_ops ops = { line_set, line_release, line_get, line_take_edges,
					     line_close };
	struct tap *tap = container_of(board, struct tap, board);
	struct line *inner;
	const int r = tap->inner->ops->open_line(tap->inner, spec, use, &inner, error);

	if (r < 0)
		return r;

	struct tapped_line *new = malloc(sizeof(*new));

	assert_non_null(new);
	*new = (struct tapped_line){ { &ops, inner->edge_fd }, inner, tap, role_of(spec->name) };
	if (new->role == DATA)
		tap->data = use != LINE_IDLE_LOW;
	*line = &new->line;
	return 0;
}

static struct i2c *controller(struct i2c *adapter)
{
	struct tap *tap = container_of(adapter, struct tap, adapter);

	tap->gpio.i2c.address = adapter->address;
	tap->gpio.idle_pulse = tap->adapter_pulses;
	return &tap->gpio.i2c;
}

static int adapter_write(struct i2c *adapter, const uint8_t *data, size_t size)
{
	assert_in_range(size, 1, adapter->write_max);
	return controller(adapter)->ops->write(controller(adapter), data, size);
}

static int adapter_read(struct i2c *adapter, uint8_t *data, size_t size)
{
	assert_int_equal(size, 1);
	return controller(adapter)->ops->read(controller(adapter), data, size);
}

static int adapter_read_at(struct i2c *adapter, uint8_t command, uint8_t *data, size_t size)
{
	assert_in_range(size, 1, 32);
	return controller(adapter)->ops->read_at(controller(adapter), command, data, size);
}

static void adapter_close(struct i2c *adapter)
{
	wire_close(&container_of(adapter, struct tap, adapter)->wire);
}

static int open_i2c(struct board *board, const char *adapter, uint8_t address, struct i2c **i2c,
		    struct error *error)
{
	static const struct i2c_ops ops = { adapter_write, adapter_read, adapter_read_at,
					    adapter_close };
	static const struct line_spec scl = { .name = "scl" };
	static const struct line_spec sda = { .name = "sda" };
	struct tap *tap = container_of(board, struct tap, board);

	if (tap->adapter_missing)
		return error_set(error, -ENOENT, "no adapter %s", adapter);
	tap->wire = (struct wire){ .board = board };
	assert_int_equal(wire_open(&tap->wire, PIN_SCL, &scl, LINE_OPEN_DRAIN, error), 0);
	assert_int_equal(wire_open(&tap->wire, PIN_SDA, &sda, LINE_OPEN_DRAIN, error), 0);
	i2c_gpio_init(&tap->gpio, &tap->wire, address, 100000);
	tap->adapter = (struct i2c){ &ops, address, .write_max = 33, .read_max = 1 };
	*i2c = &tap->adapter;
	return 0;
}

static uint64_t now(struct board *board)
{
	struct board *inner = container_of(board, struct tap, board)->inner;

	return inner->ops->now(inner);
}

static void wait_until(struct board *board, uint64_t deadline)
{
	struct board *inner = container_of(board, struct tap, board)->inner;

	inner->ops->wait_until(inner, deadline);
}

void tap_init(struct tap *tap, struct board *inner, bool two_wire)
{
	static const struct board_ops ops = {
		.open_line = open_line, .open_i2c = open_i2c, .now = now, .wait_until = wait_until
	};

	*tap = (struct tap){
		.board = { .ops = &ops, .lines_lock = PTHREAD_MUTEX_INITIALIZER },
		.inner = inner,
		.two_wire = two_wire,
		.ninth_clock = two_wire,
		.clock = true,
		.adapter_pulses = true,
	};
}

void tap_clear(struct tap *tap)
{
	tap->length = 0;
	tap->bits[0] = '\0';
}

const char *tap_bytes(const struct tap *tap, bool lsb_first)
{
	static char text[sizeof(tap->bits)];
	const size_t width = 8U + tap->ninth_clock;
	char *out = text;

	*out = '\0';
	for (const char *bits = tap->bits; *bits; bits += width + (bits[width] == '|')) {
		unsigned byte = 0;

		assert_true(strcspn(bits, "|") >= width);
		for (unsigned i = 0; i < 8; i++)
			byte |= (unsigned)(bits[i] == '1') << (lsb_first ? i : 7 - i);
		out += sprintf(out, "%02x%c", byte, bits[width] == '|' ? '|' : ' ');
	}
	return text;
}
