/* SPDX-License-Identifier: MIT */
#pragma once

/* These reach a chip on an SPI controller through spidev, in mode 0 and highest bit first. */

#include "common/error.h"

/* Returns a descriptor for the caller to close, or a negative errno. It sends nothing. */
int spi_dev_open(const char *path, struct error *error);

/* Makes one transfer, with the select line low throughout. Returns 0 or a negative errno. */
int spi_dev_write(int fd, uint32_t hz, const uint8_t *data, size_t size);
