/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/hint.h"
#include "common/ini.h"
#include "config/config.h"

/* One [panel] section being read. */
struct panel_section {
	const struct ini_file *file;
	const struct ini_section *section;
	struct panel_config *panel;
};

/* The keys that every panel has. Each reader returns false if the key is not one of its own. */
void settings_init(struct panel_config *panel);
bool settings_read(const struct panel_section *at, const struct ini_entry *entry);
void settings_offer(struct hint *hint);
/* Checks and applies the keys that depend on the finished layout and the chip's traits. */
void settings_finish(const struct panel_section *at);

void schedule_read(const struct panel_section *at, const struct ini_entry *entry);
/* Whether the schedule only turns the panel on and off, which takes no brightness control. */
bool schedule_only_switches(const struct schedule *schedule);

/* The chip family's own keys. */
bool options_read(const struct panel_section *at, const struct ini_entry *entry);
void options_offer(const struct chip_family *family, struct hint *hint);

/* Lines, adapter and address. */
bool wiring_read(const struct panel_section *at, const struct ini_entry *entry);
void wiring_offer(const struct chip_family *family, struct hint *hint);
void wiring_check_complete(const struct panel_section *at);
/* `other` is `at` itself or an earlier panel. */
void wiring_check_conflicts(const struct panel_section *at, const struct panel_section *other);
/* Replaces the wiring with that of a simulated board, whose lines are named after the pins. */
void wiring_simulate(struct chip_config *chip);
