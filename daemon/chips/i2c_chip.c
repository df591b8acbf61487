/* SPDX-License-Identifier: MIT */
#include "chips/i2c_chip.h"

#include "bus/progress.h"

int i2c_chip_result(struct chip *chip, int result)
{
	progress_note(wire_now(&chip->wire));
	if (result >= 0) {
		chip->answered = true;
		return 0;
	}
	if (result == -EBUSY && !chip->config.adapter[0])
		return chip_fail(
			chip, result,
			"the data line is held low; check for a short and for its pull-up");
	/* An adapter's -EAGAIN is lost arbitration, not a key scan to repeat. */
	if (result != -ENXIO)
		return chip_fail(chip, result == -EAGAIN ? -EIO : result,
				 "an I2C transfer failed: %s", strerror(-result));
	if (!chip->config.address)
		return chip_fail(chip, result,
				 "the chip does not acknowledge; check its power and wiring");
	if (chip->answered && chip->config.adapter[0] &&
	    chip->config.type->family->driver->idle_pulse)
		return chip_fail(
			chip, result,
			"the chip at 0x%02x answered and then stopped; it may need a pulse on "
			"SCL after each STOP, which an I2C controller cannot make: wire it "
			"to two GPIO lines and give scl and sda in place of i2c",
			chip->config.address);
	return chip_fail(chip, result,
			 "no acknowledge from address 0x%02x; check the chip's power, wiring and "
			 "address",
			 chip->config.address);
}

int i2c_chip_write(struct chip *chip, const uint8_t *data, size_t size)
{
	return i2c_chip_result(chip, chip->i2c->ops->write(chip->i2c, data, size));
}

int i2c_chip_read_at(struct chip *chip, uint8_t command, uint8_t *data, size_t size)
{
	return i2c_chip_result(chip, chip->i2c->ops->read_at(chip->i2c, command, data, size));
}

int i2c_chip_set(struct chip *chip, uint8_t *sent, unsigned command)
{
	if (*sent == command)
		return 0;
	*sent = (uint8_t)command;
	return i2c_chip_write(chip, sent, 1);
}

int i2c_chip_write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count)
{
	uint8_t message[1 + CHIP_RAM_MAX] = { (uint8_t)address };

	memcpy(message + 1, cells, count);
	return i2c_chip_write(chip, message, 1 + count);
}

int i2c_chip_read_ram(struct chip *chip, uint8_t *cells, size_t count)
{
	return i2c_chip_read_at(chip, 0, cells, count);
}
