/* SPDX-License-Identifier: MIT */
#pragma once

#include "bus/i2c.h"
#include "common/error.h"

/*
 * Opens a target on one of this machine's controllers, and sends nothing. The kernel cannot finish
 * removing an adapter that is open, so close a target that fails.
 */
int i2c_dev_open(const char *adapter, uint8_t address, struct i2c **i2c, struct error *error);
