/* SPDX-License-Identifier: MIT */
#pragma once

/* A chip on one of this machine's SPI controllers, through spidev: mode 0, highest bit first. */

#include "common/error.h"

/* Returns a descriptor for the caller to close, or a negative errno. It sends nothing. */
int spi_dev_open(const char *path, struct error *error);

/* One transfer, with the select line low throughout. Returns 0 or a negative errno. */
int spi_dev_write(int fd, uint32_t hz, const uint8_t *data, size_t size);
