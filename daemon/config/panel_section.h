/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/hint.h"
#include "common/ini.h"
#include "config/config.h"

/* This pairs a [panel] section with the panel that it is read into. */
struct panel_section {
	const struct ini_file *file;
	const struct ini_section *section;
	struct panel_config *panel;
};

/* These read the keys of every panel. Each *_read() returns false for a key not its own. */
void settings_init(struct panel_config *panel);
bool settings_read(const struct panel_section *at, const struct ini_entry *entry);
void settings_offer(struct hint *hint);
/* Checks and applies the keys that depend on the finished layout and the chip's traits. */
void settings_finish(const struct panel_section *at);

void schedule_read(const struct panel_section *at, const struct ini_entry *entry);
/* Returns whether a schedule only turns the panel on and off, which needs no dimming. */
bool schedule_only_switches(const struct schedule *schedule);

/* These read the chip family's own keys. */
bool options_read(const struct panel_section *at, const struct ini_entry *entry);
void options_offer(const struct chip_family *family, struct hint *hint);

/* These read lines, adapter and address. wiring_init() makes a chip for each listed value. */
bool wiring_init(const struct panel_section *at, const struct chip_type *type);
bool wiring_read(const struct panel_section *at, const struct ini_entry *entry);
void wiring_offer(const struct chip_family *family, struct hint *hint);
void wiring_check_complete(const struct panel_section *at);
/* Reports lines and addresses that clash with `other`, which is `at` or an earlier panel. */
void wiring_check_conflicts(const struct panel_section *at, const struct panel_section *other);
/* Gives a simulated panel the lines that it lacks, and two lines in place of an adapter. */
void wiring_simulate(struct panel_config *panel);

/* Widens the layout and the positions, which are one module's, to all modules. */
void modules_join(const struct panel_section *at);
