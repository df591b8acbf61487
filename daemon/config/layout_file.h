/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/ini.h"
#include "config/config.h"

/* This is the state while one panel's layout file is read. */
struct layout_reader {
	struct ini_file file;
	struct panel_config *panel;
	/* These hold the line of the file that uses each position and key, or 0 if none does. */
	unsigned position_line[COMMONS_MAX][SEGMENTS_MAX];
	unsigned key_line[KEYS_MAX];
};

/* Fills the panel's layout and keymap from the sections of `reader->file`. */
void layout_read(struct layout_reader *reader);

/* Reports the positions and keys that the configured chip lacks. */
void layout_check_chip(const struct layout_reader *reader);

void layout_read_keys(struct layout_reader *reader, const struct ini_section *section);
void layout_read_glyphs(struct layout_reader *reader, const struct ini_section *section);

/* Finds a field type by name. An unknown one is reported, and gives false. */
bool layout_field_type(const struct layout_reader *reader, unsigned line, const char *name,
		       enum field_type *type);
