/* SPDX-License-Identifier: MIT */
#include "chips/ram.h"

#include <assert.h>

_Static_assert(COMMONS_MAX - 1 <= CHIP_RAM_MAX, "ram_pack_grids() has a cell for every grid");

static void write_changes(struct chip *chip, const struct ram *ram, const uint8_t *cells)
{
	for (size_t first = 0; first < ram->size; first++) {
		size_t end = first + 1;

		if (cells[first] == chip->ram[first])
			continue;
		for (size_t i = end; i < ram->size && i <= end + ram->bridge; i++) {
			if (cells[i] != chip->ram[i])
				end = i + 1;
		}
		ram->write(chip, first, cells + first, end - first);
		memcpy(chip->ram + first, cells + first, end - first);
	}
}

static bool worth_reading(const struct chip *chip, const struct ram *ram)
{
	return ram->read && chip->probing && !chip->failure;
}

/* Only positions are compared, since other bits may not be stored at all. */
static bool reads_back(struct chip *chip, const struct ram *ram)
{
	uint8_t cells[CHIP_RAM_MAX] = { 0 };
	uint8_t mask[CHIP_RAM_MAX] = { 0 };
	const struct bitmap positions = bitmap_spread(&chip->config.traits.positions, 1);

	ram->read(chip, cells, ram->size);
	ram->pack(chip, &positions, mask);
	for (size_t i = 0; i < ram->size; i++) {
		if ((cells[i] ^ chip->ram[i]) & mask[i])
			return false;
	}
	return !chip->failure;
}

void ram_write(struct chip *chip, const struct ram *ram, const struct bitmap *lit, bool everything)
{
	uint8_t cells[CHIP_RAM_MAX] = { 0 };

	assert(ram->size <= CHIP_RAM_MAX);
	ram->pack(chip, lit, cells);
	if (!everything) {
		write_changes(chip, ram, cells);
		return;
	}
	if (!chip->starting && worth_reading(chip, ram)) {
		if (reads_back(chip, ram))
			return;
		chip->mended = true;
	}
	memcpy(chip->ram, cells, sizeof(cells));
	ram->write(chip, 0, cells, ram->size);
	if (worth_reading(chip, ram) && !reads_back(chip, ram))
		chip_fail(chip, -EIO,
			  "display RAM does not read back as written" REMEDY
			  "check the chip's power, type, wiring and pull-ups, or set probe = no");
}

void ram_pack_columns(const struct bitmap *lit, unsigned commons, unsigned first_segment,
		      uint8_t *cells)
{
	bitmap_for_each (position, lit) {
		const unsigned bit = (position.segment - first_segment) * commons + position.common;

		assert(bit / 8 < CHIP_RAM_MAX);
		cells[bit / 8] |= (uint8_t)BIT(bit % 8);
	}
}

void ram_pack_grids(const struct chip *chip, const struct bitmap *lit, uint8_t *cells)
{
	(void)chip;
	for (size_t grid = 1; grid < COMMONS_MAX; grid++)
		cells[grid - 1] = (uint8_t)(lit->row[grid] >> 1);
}

const struct bitmap *ram_lit_or_blank(const struct chip *chip)
{
	static const struct bitmap blank;

	return chip->frame.power ? &chip->frame.lit : &blank;
}
