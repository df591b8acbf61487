/* SPDX-License-Identifier: MIT */
#pragma once

/* These lay positions out in display RAM, and write no more of it than has changed. */

#include "chips/driver.h"

struct ram {
	/* RAM has this many cells. Each has an address of its own, and is kept in a byte here. */
	size_t size;
	/* A run of up to this many unchanged cells costs no more than a new address. */
	size_t bridge;
	/* Sets the bits of `lit` in zeroed cells. */
	void (*pack)(const struct chip *chip, const struct bitmap *lit, uint8_t *cells);
	void (*write)(struct chip *chip, size_t address, const uint8_t *cells, size_t count);
	/* Reads `count` cells from address 0. It is NULL if the chip cannot be read. */
	void (*read)(struct chip *chip, uint8_t *cells, size_t count);
};

/*
 * Writes what differs from the last write, or with `everything` all of RAM. RAM that can be read is
 * then left alone if it reads back as written, and the operation fails if it still does not after
 * the write. At a start, and with `probe = no`, it is rewritten without a look.
 */
void ram_write(struct chip *chip, const struct ram *ram, const struct bitmap *lit, bool everything);

/* On an LCD, a segment's commons are a nibble or a byte. `first_segment` has address 0. */
void ram_pack_columns(const struct bitmap *lit, unsigned commons, unsigned first_segment,
		      uint8_t *cells);
/* On LEDs with up to eight segments, each grid is a byte. Grids and segments count from 1. */
void ram_pack_grids(const struct chip *chip, const struct bitmap *lit, uint8_t *cells);

/* Returns what to put in the RAM of a chip that scans keys only while its display is on. */
const struct bitmap *ram_lit_or_blank(const struct chip *chip);
