/* SPDX-License-Identifier: MIT */
#include "config/layout_file.h"
#include "config/modes.h"

static void report_position(const struct layout_reader *reader, const struct bitmap *in_any_mode,
			    struct position position)
{
	const struct chip_config *chip = &reader->panel->chip;
	const char *caveat = chip->traits.caveat;
	const struct bitmap in_mode = bitmap_spread(&chip->traits.positions, 1);
	char position_text[POSITION_TEXT_MAX];
	char mode_text[MODES_TEXT_MAX];

	report_add(reader->file.report, reader->file.path,
		   reader->position_line[position.common][position.segment],
		   "position %s is not on the %s in mode %s, which has %s%s%s%s",
		   position_format(position_text, position), chip->type->name, chip->traits.mode,
		   modes_describe(mode_text, chip->type->family, &in_mode),
		   bitmap_has(in_any_mode, position) ? "; no mode holds all of this layout" : "",
		   caveat ? "; " : "", caveat ? caveat : "");
}

void layout_check_chip(const struct layout_reader *reader)
{
	const struct chip_config *chip = &reader->panel->chip;
	const char *caveat = chip->traits.caveat;
	const struct bitmap in_mode = bitmap_spread(&chip->traits.positions, 1);
	struct bitmap missing = reader->panel->layout->positions;

	bitmap_remove(&missing, &in_mode);
	if (!bitmap_empty(&missing)) {
		const struct bitmap in_any_mode = modes_all_positions(chip);

		bitmap_for_each (position, &missing)
			report_position(reader, &in_any_mode, position);
	}
	for (unsigned key = 0; key < KEYS_MAX; key++) {
		char name[KEY_NAME_MAX];

		if (reader->key_line[key] && !(chip->traits.keys >> key & 1) &&
		    chip_key_name(chip->type, key, name))
			report_add(reader->file.report, reader->file.path, reader->key_line[key],
				   "key %s is not on the %s in mode %s" REMEDY "%s", name,
				   chip->type->name, chip->traits.mode,
				   caveat ? caveat : "use another key or another mode");
	}
}
