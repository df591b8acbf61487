/* SPDX-License-Identifier: MIT */
#pragma once

/* Transfers with a chip on I2C or a bus like it, with words for their failures. */

#include "chips/driver.h"

/* For a transfer that the driver made itself. Returns 0 or a negative errno. */
int i2c_chip_result(struct chip *chip, int result);

int i2c_chip_write(struct chip *chip, const uint8_t *data, size_t size);
int i2c_chip_read_at(struct chip *chip, uint8_t command, uint8_t *data, size_t size);
/* Sends a one-byte command unless `*sent` shows that the chip has it. 0 there means unknown. */
int i2c_chip_set(struct chip *chip, uint8_t *sent, unsigned command);

/* For struct ram, where a transfer starts with the RAM address. Up to 32 cells. */
int i2c_chip_write_ram(struct chip *chip, size_t address, const uint8_t *cells, size_t count);
int i2c_chip_read_ram(struct chip *chip, uint8_t *cells, size_t count);
