/* SPDX-License-Identifier: MIT */
#pragma once

/* This is the host's end of I2C and its look-alikes, for the chip on the bench. */

#include "bench.h"

struct host {
	const char *clock;
	const char *data;
	bool lsb_first;
	bool pulse_after_stop;
	/* `setup` is the last part of `low`. */
	uint64_t low, setup, high;
	uint64_t start_setup, start_hold, stop_setup, idle;
};

/* Tests change it to break a rule. */
extern struct host host;

/* Sets the fastest timing that I2C fast mode allows. `interrupt` may be NULL. */
void host_open(const char *type, const char *clock, const char *data, const char *interrupt);

void host_start(void);
void host_stop(void);
/* Returns what the data line held. */
bool host_bit(bool level);
/* Returns whether the chip acknowledged. */
bool host_put(uint8_t byte);
uint8_t host_get(bool acknowledge);

/* Makes a whole transfer, address included. Every byte must be acknowledged. */
void host_write(const uint8_t *bytes, size_t size);
/* Writes `count` zeros after the bytes. */
void host_write_zeros(const uint8_t *bytes, size_t size, size_t count);
/* Sends `address`, and compares what the chip sends with `expected`. */
void host_expect(uint8_t address, const uint8_t *expected, size_t size);
/* Returns whether a transfer of this one byte is acknowledged. */
bool host_probe(uint8_t address);
