/* SPDX-License-Identifier: MIT */
#pragma once

/* This reads and checks the configuration and its layouts. It never touches hardware. */

#include "chips/chip.h"
#include "common/report.h"
#include "display/clock.h"
#include "display/layout.h"
#include "keys/keys.h"

#define PANELS_MAX 128

struct key_binding {
	/* This is empty for a key that goes by its raw name. */
	char name[NAME_SIZE];
	/* This is a Linux KEY_* code, or 0 for none. */
	uint16_t code;
};

struct keymap {
	/* This has a bit for each key that the layout lists. */
	uint64_t listed;
	struct key_binding key[KEYS_MAX];
};

struct panel_config {
	char name[NAME_SIZE];
	/* This is the leftmost chip. The others differ from it only in their wiring. */
	struct chip_config chip;
	/* The chips go from left to right. A daisy chain is one chip, but several modules. */
	struct chip_config *chips;
	size_t chip_count;
	size_t modules;
	struct line_spec backlight;
	bool backlight_low;
	/* A panel without a layout file has an empty layout, never NULL. */
	struct layout *layout;
	/* These are NULL and 0 for a panel without a layout file. */
	char *layout_path;
	uint32_t layout_checksum;
	/* The keymap describes one module, and holds for each. */
	struct keymap keymap;
	/* Clients may light these: the mode's positions, or all modes' if the layout is empty. */
	struct bitmap positions;
	bool simulate;
	bool uinput;
	bool upside_down;
	bool colon_for_point;
	bool clock_blink;
	uint32_t refresh_ms;
	uint32_t blink_ms;
	uint32_t key_poll_ms;
	struct key_timing key_timing;
	struct schedule brightness;
	struct calendar calendar;
	/* These three are NULL if they are not given. */
	char *clock;
	char *start_text;
	char *stop_text;
};

struct config {
	size_t count;
	/* With the layouts' checksums, this tells whether the files have been edited since. */
	uint32_t checksum;
	struct panel_config panels[];
};

/* Returns NULL if anything is wrong, and `report` says what. `simulate` applies to every panel. */
struct config *config_load(const char *path, bool simulate, struct report *report);
void config_free(struct config *config);

/* Returns whether a panel has this name, in any letter case. */
bool config_has_panel(const struct config *config, const char *name);

/* Appends "-2" for the second module, and so on. Returns false if there is no room for that. */
bool module_suffix(char name[NAME_SIZE], size_t module);

/*
 * The first writes a key's name in the layout, or else its raw name, as the second does. Both
 * return `name`. The keys of each module count from KEYS_MAX above those of the one on its left.
 */
const char *panel_key_name(const struct panel_config *panel, unsigned key, char name[NAME_SIZE]);
const char *panel_raw_key_name(const struct panel_config *panel, unsigned key,
			       char name[NAME_SIZE]);
