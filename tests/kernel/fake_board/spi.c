/* SPDX-License-Identifier: MIT */

/* The SPI controller fake-spi, with /dev/spidev0.0. Its device starts in a mode that it refuses. */

#include <linux/delay.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "fake_board.h"

static struct wire pins[MODEL_SELECT + 1];
static struct spi_controller *controller;
static struct spi_device *device;

static void set_pin(enum model_pin pin, bool level)
{
	wire_drive(&pins[pin], level ? DRIVE_HIGH : DRIVE_LOW);
}

static void set_select(struct spi_device *unused, bool level)
{
	set_pin(MODEL_CLOCK, false);
	set_pin(MODEL_SELECT, level);
}

static int transfer_one(struct spi_controller *unused, struct spi_device *target,
			struct spi_transfer *transfer)
{
	const u8 *bytes = transfer->tx_buf;
	const unsigned half_ns = NSEC_PER_SEC / 2 / transfer->speed_hz;

	if (!bytes || target->mode != SPI_MODE_0)
		return -EINVAL;
	for (unsigned bit = 0; bit < 8 * transfer->len; bit++) {
		set_pin(MODEL_DATA, bytes[bit / 8] << bit % 8 & 0x80);
		ndelay(half_ns);
		set_pin(MODEL_CLOCK, true);
		ndelay(half_ns);
		set_pin(MODEL_CLOCK, false);
	}
	return 0;
}

int fake_spi_plug(const char *name, bool present)
{
	/* spidev binds only to the names in its own table. */
	struct spi_board_info info = { .modalias = "dh2228fv",
				       .max_speed_hz = 1000000,
				       .mode = SPI_MODE_3 };

	if (strcmp(name, "fake-spi") != 0)
		return -ENOENT;
	if (present) {
		device = device ?: spi_new_device(controller, &info);
		return device ? 0 : -ENODEV;
	}
	spi_unregister_device(device);
	device = NULL;
	return 0;
}

void fake_spi_wires(struct wire *wires[MODEL_PINS])
{
	for (unsigned pin = 0; pin < ARRAY_SIZE(pins); pin++)
		wires[pin] = &pins[pin];
}

int fake_spi_init(void)
{
	struct platform_device *parent = platform_device_register_simple("fake-spi", -1, NULL, 0);

	controller = IS_ERR(parent) ? NULL : spi_alloc_master(&parent->dev, 0);
	if (!controller)
		return -ENODEV;
	for (unsigned pin = 0; pin < ARRAY_SIZE(pins); pin++)
		wire_init(&pins[pin]);
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_MODE_3;
	controller->set_cs = set_select;
	controller->transfer_one = transfer_one;
	return spi_register_controller(controller) ?: fake_spi_plug("fake-spi", true);
}
