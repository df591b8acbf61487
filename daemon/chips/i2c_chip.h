/* SPDX-License-Identifier: MIT */
#pragma once

/* These make transfers with a chip on I2C or a bus like it, and explain their failures. */

#include "chips/driver.h"

/* Judges the result of a transfer that the driver made itself. */
void i2c_chip_result(struct chip *chip, int result);

void i2c_chip_write(struct chip *chip, const uint8_t *data, size_t size);
/* These two leave `data` as it is if the adapter gives up. */
void i2c_chip_read(struct chip *chip, uint8_t *data, size_t size);
void i2c_chip_read_at(struct chip *chip, uint8_t command, uint8_t *data, size_t size);
/* Sends a one-byte command unless `*sent` shows that the chip has it. 0 there means unknown. */
void i2c_chip_set(struct chip *chip, uint8_t *sent, unsigned command);

/* These suit struct ram where a transfer starts with the RAM address, for up to 32 cells. */
void i2c_chip_write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count);
void i2c_chip_read_ram(struct chip *chip, uint8_t *cells, size_t count);
