/* SPDX-License-Identifier: MIT */
#include "chips/i2c_chip.h"

#include <assert.h>

#include "bus/progress.h"

/* Lines without pull-ups look held low, or give no acknowledge. */
static const char *pull_up_advice(const struct chip *chip)
{
	return chip->config.adapter[0] || chip->gpio.push_pull
		       ? ""
		       : ", or set drive = push-pull if the lines have no pull-ups";
}

static void explain_silence(struct chip *chip)
{
	const struct chip_config *config = &chip->config;

	if (!config->address)
		chip_fail(chip, -ENXIO,
			  "the chip does not acknowledge" REMEDY "check its power and wiring%s",
			  chip->i2c->persists
				  ? pull_up_advice(chip)
				  : ", and if it never acknowledges, put it on two GPIO "
				    "lines and give scl and sda in place of i2c" LINE_WARNING);
	else if (chip->answered && config->adapter[0] && config->type->family->idle_pulse)
		chip_fail(chip, -ENXIO,
			  "the chip at 0x%02x answered and then stopped" REMEDY
			  "it may need a pulse on SCL after each STOP, which an I2C controller "
			  "cannot make: wire it to two GPIO lines and give scl and sda in place of "
			  "i2c" LINE_WARNING,
			  config->address);
	else
		chip_fail(chip, -ENXIO,
			  "no acknowledge from address 0x%02x" REMEDY
			  "check the chip's power, wiring and address%s",
			  config->address, pull_up_advice(chip));
}

void i2c_chip_result(struct chip *chip, int result)
{
	const bool held_low = result == -EBUSY && !chip->config.adapter[0];

	progress_note(wire_now(&chip->wire));
	if (result >= 0) {
		chip->answered = true;
	} else if (result != -ENXIO && !held_low) {
		/* Each further transfer could take as long as a time-out, so none is made. */
		chip->bus_failed = true;
		/* An adapter's -EAGAIN is lost arbitration, not a key scan to repeat. */
		chip_fail(chip, result == -EAGAIN ? -EIO : result, "an I2C transfer failed: %s",
			  strerror(-result));
	} else if (chip->probing && held_low) {
		chip_fail(chip, result, "the %s line is held low" REMEDY "check for a short%s",
			  wire_get(&chip->wire, PIN_SDA) ? "clock" : "data", pull_up_advice(chip));
	} else if (chip->probing) {
		explain_silence(chip);
	}
}

void i2c_chip_write(struct chip *chip, const uint8_t *data, size_t size)
{
	if (!chip->bus_failed)
		i2c_chip_result(chip, chip->i2c->ops->write(chip->i2c, data, size));
}

void i2c_chip_read(struct chip *chip, uint8_t *data, size_t size)
{
	if (!chip->bus_failed)
		i2c_chip_result(chip, chip->i2c->ops->read(chip->i2c, data, size));
}

void i2c_chip_read_at(struct chip *chip, uint8_t command, uint8_t *data, size_t size)
{
	if (!chip->bus_failed)
		i2c_chip_result(chip, chip->i2c->ops->read_at(chip->i2c, command, data, size));
}

void i2c_chip_set(struct chip *chip, uint8_t *sent, unsigned command)
{
	if (*sent == command)
		return;
	*sent = (uint8_t)command;
	i2c_chip_write(chip, sent, 1);
}

void i2c_chip_write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	uint8_t message[1 + CHIP_RAM_MAX] = { (uint8_t)address };

	assert(count <= CHIP_RAM_MAX);
	memcpy(message + 1, cells, count);
	i2c_chip_write(chip, message, 1 + count);
}

void i2c_chip_read_ram(struct chip *chip, uint8_t *cells, size_t count)
{
	i2c_chip_read_at(chip, 0, cells, count);
}
