/* SPDX-License-Identifier: MIT */
#include "config/modes.h"

#include <stdio.h>

/* All modules of a panel are in one mode. */
static bool mode_holds(const struct chip_config *chip, const struct bitmap *positions)
{
	for (size_t i = 0; i < BITMAP_ROWS; i++)
		if (positions->row[i] & ~chip->traits.positions.row[i % COMMONS_MAX])
			return false;
	return true;
}

bool modes_follow(struct chip_config *chip, const struct bitmap *positions)
{
	struct chip_config other = *chip;
	struct error error;

	if (mode_holds(chip, positions))
		return true;
	if (chip_configure(&other, positions, 0, &error) < 0 || !mode_holds(&other, positions))
		return false;
	/* These positions are not a layout: any other may be lit next. */
	other.used = chip->used;
	*chip = other;
	return true;
}

struct bitmap modes_all_positions(const struct chip_config *chip)
{
	struct bitmap all = bitmap_spread(&chip->traits.positions, 1);

	for (uint8_t common = 0; common < COMMONS_MAX; common++) {
		for (uint8_t segment = 0; segment < SEGMENTS_MAX; segment++) {
			struct chip_config other = *chip;
			struct bitmap one = { 0 };

			bitmap_set(&one, (struct position){ common, segment });
			if (modes_follow(&other, &one))
				bitmap_add(&all, &one);
		}
	}
	return all;
}

static void describe_numbers(char *out, size_t size, uint64_t numbers)
{
	out[0] = '\0';
	while (numbers) {
		const size_t used = strlen(out);
		const int first = __builtin_ctzll(numbers);
		/* Adding the lowest bit carries through its run and clears it. */
		const uint64_t rest = numbers & (numbers + (UINT64_C(1) << first));
		const int last = 63 - __builtin_clzll(numbers ^ rest);

		if (first == last)
			snprintf(out + used, size - used, "%s%d", used ? ", " : "", first);
		else
			snprintf(out + used, size - used, "%s%d-%d", used ? ", " : "", first, last);
		numbers = rest;
	}
}

char *modes_describe(char out[MODES_TEXT_MAX], const struct chip_family *family,
		     const struct bitmap *positions)
{
	uint64_t commons = 0;
	uint64_t segments = 0;
	char common_text[64];
	char segment_text[64];

	for (unsigned common = 0; common < COMMONS_MAX; common++) {
		commons |= (uint64_t)(positions->row[common] != 0) << common;
		segments |= positions->row[common];
	}
	describe_numbers(common_text, sizeof(common_text), commons);
	describe_numbers(segment_text, sizeof(segment_text), segments);
	snprintf(out, MODES_TEXT_MAX, "%s %s and %s %s", family->common_word, common_text,
		 family->segment_word, segment_text);
	return out;
}
