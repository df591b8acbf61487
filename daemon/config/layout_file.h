/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/ini.h"
#include "config/config.h"

/* A layout file being read for one panel. */
struct layout_reader {
	struct ini_file file;
	struct panel_config *panel;
	/* The line that uses each position and key, or 0. */
	unsigned position_line[COMMONS_MAX][SEGMENTS_MAX];
	unsigned key_line[KEYS_MAX];
};

/* Fills the panel's layout and keymap from the sections of `reader->file`. */
void layout_read(struct layout_reader *reader);

/* Reports the positions and keys that the configured chip lacks. */
void layout_check_chip(const struct layout_reader *reader);

void layout_read_keys(struct layout_reader *reader, const struct ini_section *section);
void layout_read_glyphs(const struct layout_reader *reader, const struct ini_section *section);

/* Reports and returns false for an unknown type. */
bool layout_field_type(const struct layout_reader *reader, unsigned line, const char *name,
		       enum field_type *type);
