/* SPDX-License-Identifier: MIT */

/* This checks the I2C adapter or SPI device, and tries the address without sending any data. */

#include "bus/i2c_gpio.h"
#include "doctor/doctor.h"

/* This is slow enough for a weak pull-up. */
#define PROBE_HZ 20000

static void probe(struct doctor *doctor, struct i2c *i2c)
{
	uint8_t byte = 0;
	int r = i2c->ops->write(i2c, &byte, 0);

	/* Some controllers cannot send an address by itself. */
	if (r == -EOPNOTSUPP || r == -EINVAL)
		r = i2c->ops->read(i2c, &byte, 1);
	if (r == 0)
		fine("address 0x%02x answers", i2c->address);
	else if (r == -ENXIO)
		problem(doctor,
			"check the supply and ground, that SCL and SDA are not swapped, and the "
			"address",
			"nothing answers at address 0x%02x", i2c->address);
	else
		problem(doctor, "check SCL and SDA for a short, and that each has a pull-up",
			"the bus failed when address 0x%02x was tried: %s", i2c->address,
			strerror(-r));
}

static bool may_probe(const struct patient *patient)
{
	/* With probe = no, the user has said that no answer is to be expected. */
	if (!chip_option(patient->chip, "probe"))
		return false;
	if (patient->idle && !patient->chip->address)
		note("start segpaneld, which reports whether it answers",
		     "the %s has no address to try", patient->chip->type->name);
	return patient->idle && patient->chip->address;
}

/* Sends nothing. For a chip without an address only its driver can try, and `i2c` is left unset. */
static int open_adapter(const struct chip_config *config, struct i2c **i2c, struct error *error)
{
	struct board board;
	struct chip *chip = NULL;

	host_board_init(&board);
	if (config->address)
		return host_open_i2c(&board, config->adapter, config->address, i2c, error);

	const int r = chip_open(&board, config, &chip, error);

	chip_close(chip);
	return r;
}

bool check_adapter(struct doctor *doctor, const struct patient *patient)
{
	char path[HOST_PATH_MAX];
	struct error error;
	struct i2c *i2c = NULL;
	const bool spi = patient->chip->type->family->spi;
	int r = host_find_adapter(patient->chip->adapter, path, &error);

	if (r == 0)
		r = open_adapter(patient->chip, &i2c, &error);
	if (r < 0) {
		device_failed(doctor, patient, r, &error);
		return false;
	}
	fine("the %s is %s", spi ? "SPI device" : "I2C adapter", path);
	if (!patient->driven && (spi || patient->chip == patient->config->chips))
		check_service_opens(doctor, path);
	if (!spi && may_probe(patient) && i2c)
		probe(doctor, i2c);
	if (i2c)
		i2c->ops->close(i2c);
	return true;
}

void check_address_on_lines(struct doctor *doctor, const struct patient *patient)
{
	const struct chip_config *config = patient->chip;
	struct board board;
	struct wire wire = { .board = &board };
	struct i2c_gpio bus = { 0 };
	struct error error;
	int r = 0;

	if (!may_probe(patient))
		return;
	host_board_init(&board);
	for (unsigned pin = PIN_SCL; r == 0 && pin <= PIN_SDA; pin++)
		r = wire_open(&wire, pin, &config->line[pin], chip_pin_use(config, pin), &error);
	if (r < 0) {
		device_failed(doctor, patient, r, &error);
	} else {
		i2c_gpio_init(&bus, &wire, config->address, PROBE_HZ);
		/* The TM16C23 needs this pulse, and the other chips do not mind it. */
		bus.idle_pulse = true;
		bus.push_pull = chip_pin_use(config, PIN_SDA) != LINE_OPEN_DRAIN;
		probe(doctor, &bus.i2c);
	}
	wire_close(&wire);
}
