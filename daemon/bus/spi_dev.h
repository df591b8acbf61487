/* SPDX-License-Identifier: MIT */
#pragma once

/* A chip on one of this machine's SPI controllers, through spidev: mode 0, highest bit first. */

#include "common/error.h"

struct spi_dev;

/* Sends nothing. */
int spi_dev_open(const char *path, struct spi_dev **spi, struct error *error);
/* Does nothing if `spi` is NULL. */
void spi_dev_close(struct spi_dev *spi);

/* One transfer, with the select line low throughout. Returns 0 or a negative errno. */
int spi_dev_write(struct spi_dev *spi, uint32_t hz, const uint8_t *data, size_t size);
