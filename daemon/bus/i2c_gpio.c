/* SPDX-License-Identifier: MIT */
#include "bus/i2c_gpio.h"

#include <errno.h>

/* This is fast mode's low time and bus free time, which are more than half its period. */
#define HALF_MIN_NS 1300
/* An output needs this long to discharge the 10 nF that some modules have on each line. */
#define FALL_NS 5000

/* Both lines have been still for half a period when this returns. */
static void settle(struct i2c_gpio *bus)
{
	wire_wait(bus->wire, PIN_SCL, bus->half_ns);
	wire_wait(bus->wire, PIN_SDA, bus->half_ns);
}

static void let_go(struct i2c_gpio *bus)
{
	if (bus->push_pull)
		wire_release(bus->wire, PIN_SDA);
	else
		wire_set(bus->wire, PIN_SDA, true);
}

/* SDA may change when this returns. Any sooner, and slow lines can make that look like a START. */
static void lower_clock(struct i2c_gpio *bus)
{
	wire_wait(bus->wire, PIN_SCL, bus->half_ns);
	wire_set(bus->wire, PIN_SCL, false);
	wire_wait(bus->wire, PIN_SCL, min_u64(bus->half_ns / 2, FALL_NS));
}

static void await_data(struct i2c_gpio *bus)
{
	wire_wait(bus->wire, PIN_SCL, bus->half_ns);
	wire_wait(bus->wire, PIN_SDA, bus->half_ns / 2);
}

static void write_bit(struct i2c_gpio *bus, bool bit)
{
	lower_clock(bus);
	wire_set(bus->wire, PIN_SDA, bit);
	await_data(bus);
	wire_set(bus->wire, PIN_SCL, true);
}

/* The chip may pull SDA low as soon as the clock falls, so it must not be driven high by then. */
static void hand_over(struct i2c_gpio *bus, bool driven_high)
{
	if (driven_high && bus->push_pull) {
		wire_wait(bus->wire, PIN_SCL, bus->half_ns);
		let_go(bus);
	}
	lower_clock(bus);
	let_go(bus);
	await_data(bus);
}

/* SDA is sampled just before the rising edge, which is where a TM1650 may let go of it. */
static bool read_acknowledge(struct i2c_gpio *bus, bool last_bit)
{
	hand_over(bus, last_bit);

	const bool bit = wire_get_since(bus->wire, PIN_SDA, wire_changed(bus->wire, PIN_SCL));

	wire_set(bus->wire, PIN_SCL, true);
	return !bit;
}

/* SDA is sampled at the end of the high phase, since some TM1637s have it ready no sooner. */
static bool read_bit(struct i2c_gpio *bus)
{
	hand_over(bus, false);

	const uint64_t fell = wire_changed(bus->wire, PIN_SCL);

	wire_set(bus->wire, PIN_SCL, true);
	wire_wait(bus->wire, PIN_SCL, bus->half_ns);
	return wire_get_since(bus->wire, PIN_SDA, fell);
}

static unsigned bit_mask(const struct i2c_gpio *bus, unsigned index)
{
	return bus->lsb_first ? 1U << index : 0x80U >> index;
}

static void write_bytes(struct i2c_gpio *bus, const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		for (unsigned bit = 0; bit < 8; bit++)
			write_bit(bus, data[i] & bit_mask(bus, bit));
		if (!bus->one_way && !read_acknowledge(bus, data[i] & bit_mask(bus, 7)) &&
		    bus->result == 0)
			bus->result = -ENXIO;
	}
}

static void read_bytes(struct i2c_gpio *bus, uint8_t *data, size_t size)
{
	for (size_t i = 0; i < size; i++) {
		data[i] = 0;
		for (unsigned bit = 0; bit < 8; bit++) {
			if (read_bit(bus))
				data[i] |= (uint8_t)bit_mask(bus, bit);
		}
		/* A chip without an address acknowledges its own byte. */
		if (bus->lsb_first)
			read_acknowledge(bus, false);
		else
			write_bit(bus, i + 1 == size);
	}
}

static void start(struct i2c_gpio *bus, uint8_t first)
{
	settle(bus);
	wire_set(bus->wire, PIN_SDA, false);
	settle(bus);
	write_bytes(bus, &first, 1);
}

static int stop(struct i2c_gpio *bus)
{
	write_bit(bus, false);
	settle(bus);
	wire_set(bus->wire, PIN_SDA, true);
	return bus->wire->error ? bus->wire->error : bus->result;
}

/* A driven line is not read, since some GPIO controllers read every output as low. */
static bool is_idle(struct i2c_gpio *bus)
{
	let_go(bus);
	settle(bus);
	return wire_get(bus->wire, PIN_SDA) && (bus->push_pull || wire_get(bus->wire, PIN_SCL));
}

static void claim(struct i2c_gpio *bus)
{
	bus->result = 0;
	if (!bus->one_way && !is_idle(bus)) {
		/* A chip that was left in the middle of a byte lets go within nine clocks. */
		for (unsigned i = 0; i < 9 && !read_bit(bus); i++)
			continue;
		stop(bus);
		bus->result = is_idle(bus) ? 0 : -EBUSY;
	}
	/* The pulse comes here and not after the STOP, as that may have been another chip's. */
	if (bus->idle_pulse)
		write_bit(bus, true);
}

int i2c_gpio_write(struct i2c_gpio *bus, uint8_t first, const uint8_t *data, size_t size)
{
	claim(bus);
	start(bus, first);
	write_bytes(bus, data, size);
	return stop(bus);
}

int i2c_gpio_read(struct i2c_gpio *bus, uint8_t first, uint8_t *data, size_t size)
{
	claim(bus);
	start(bus, first);
	read_bytes(bus, data, size);
	return stop(bus);
}

/* Returns how long a pin that has just been raised or let go takes to read high. */
static uint64_t time_rise(struct wire *wire, unsigned pin, uint64_t limit_ns)
{
	for (uint64_t ns = 1000; ns < limit_ns && !wire_get(wire, pin); ns += ns / 2)
		wire_wait(wire, pin, ns);
	return wire_now(wire) - wire_changed(wire, pin);
}

uint64_t i2c_gpio_rise_ns(struct i2c_gpio *bus, uint64_t limit_ns)
{
	struct wire *wire = bus->wire;
	uint64_t best = UINT64_MAX;

	/* Preemption only makes a try look slower, so the quickest of them counts. */
	for (unsigned try = 0; try < 3; try++) {
		lower_clock(bus);
		wire_set(wire, PIN_SDA, false);
		wire_wait(wire, PIN_SDA, FALL_NS);
		let_go(bus);

		const uint64_t data_ns = time_rise(wire, PIN_SDA, limit_ns);

		wire_set(wire, PIN_SDA, true);
		await_data(bus);
		wire_set(wire, PIN_SCL, true);

		const uint64_t clock_ns = time_rise(wire, PIN_SCL, limit_ns);

		best = min_u64(best, data_ns > clock_ns ? data_ns : clock_ns);
	}
	return best;
}

static uint8_t address_byte(const struct i2c *i2c, bool read)
{
	return (uint8_t)(i2c->address << 1 | read);
}

static int op_write(struct i2c *i2c, const uint8_t *data, size_t size)
{
	return i2c_gpio_write(container_of(i2c, struct i2c_gpio, i2c), address_byte(i2c, false),
			      data, size);
}

static int op_read(struct i2c *i2c, uint8_t *data, size_t size)
{
	return i2c_gpio_read(container_of(i2c, struct i2c_gpio, i2c), address_byte(i2c, true), data,
			     size);
}

static int op_read_at(struct i2c *i2c, uint8_t command, uint8_t *data, size_t size)
{
	struct i2c_gpio *bus = container_of(i2c, struct i2c_gpio, i2c);

	claim(bus);
	start(bus, address_byte(i2c, false));
	write_bytes(bus, &command, 1);
	write_bit(bus, true);
	start(bus, address_byte(i2c, true));
	read_bytes(bus, data, size);
	return stop(bus);
}

void i2c_gpio_set_speed(struct i2c_gpio *bus, uint32_t hz)
{
	bus->half_ns = half_period_ns(hz) < HALF_MIN_NS ? HALF_MIN_NS : half_period_ns(hz);
}

void i2c_gpio_init(struct i2c_gpio *bus, struct wire *wire, uint8_t address, uint32_t hz)
{
	static const struct i2c_ops ops = { op_write, op_read, op_read_at, NULL };

	*bus = (struct i2c_gpio){
		.i2c = { &ops, address, .write_max = SIZE_MAX, .read_max = SIZE_MAX,
			 .persists = true },
		.wire = wire,
	};
	i2c_gpio_set_speed(bus, hz);
}
