/* SPDX-License-Identifier: MIT */
#include "config/config.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>

#include "build-config.h"
#include "config/layout_file.h"
#include "config/modes.h"
#include "config/panel_section.h"

/* A part number that is nearly the same is often a very different chip, so none is suggested. */
static void refuse_chip(const struct panel_section *at, const struct ini_entry *entry)
{
	const struct chip_type *type;
	char list[768] = "";

	for (size_t i = 0; (type = chip_type_at(i)); i++) {
		const char *const *alias = type->aliases;

		for (const char *name = type->name; name; name = alias ? *alias++ : NULL)
			snprintf(list + strlen(list), sizeof(list) - strlen(list), "%s%s",
				 list[0] ? ", " : "", name);
	}
	ini_problem(at->file, entry,
		    "the chip \"%.32s\" is not supported" REMEDY "the supported chips are %s",
		    entry->value, list);
}

static const struct chip_type *read_chip_type(const struct panel_section *at)
{
	const struct ini_entry *entry = ini_find(at->section, "chip");
	const struct chip_type *type = entry ? chip_type_find(entry->value) : NULL;

	if (!entry)
		ini_problem(at->file, at->section,
			    "panel %s lacks the key chip" REMEDY "add a line such as chip = hg1628",
			    at->panel->name);
	else if (!type)
		refuse_chip(at, entry);
	return type;
}

static void read_entry(const struct panel_section *at, const struct ini_entry *entry)
{
	const struct chip_type *type = at->panel->chip.type;
	struct hint hint = { .given = entry->key };

	if (settings_read(at, entry) || wiring_read(at, entry) || options_read(at, entry))
		return;
	wiring_offer(type->family, &hint);
	options_offer(type->family, &hint);
	settings_offer(&hint);
	ini_problem(at->file, entry, "unknown key \"%s\" for the %s" REMEDY "%s", entry->key,
		    type->name, hint_text(&hint));
}

/* Tries the name as it is and with ".layout", beside the configuration and then as installed. */
static bool find_layout(const char *config_path, const char *name, char path[PATH_MAX])
{
	const char *slash = strrchr(config_path, '/');
	const int folder_length = slash && name[0] != '/' ? (int)(slash + 1 - config_path) : 0;

	for (unsigned attempt = 0; name[0] && attempt < (strchr(name, '/') ? 2U : 4U); attempt++) {
		const char *suffix = attempt % 2 ? "" : ".layout";

		if (attempt < 2)
			snprintf(path, PATH_MAX, "%.*s%s%s", folder_length, config_path, name,
				 suffix);
		else
			snprintf(path, PATH_MAX, LAYOUT_DIR "/%s%s", name, suffix);
		if (access(path, F_OK) == 0 || errno == EACCES)
			return true;
	}
	return false;
}

static void read_layout(const struct panel_section *at, struct layout_reader *reader,
			char path[PATH_MAX])
{
	const struct ini_entry *entry = ini_find(at->section, "layout");
	struct error error;

	if (!entry)
		return;
	if (!find_layout(at->file->path, entry->value, path)) {
		ini_problem(at->file, entry,
			    "there is no layout \"%s\" beside this file or in " LAYOUT_DIR REMEDY
			    "to make one, leave this line out and run segpanel map",
			    entry->value);
	} else if (ini_file_read(&reader->file, &error) < 0) {
		error_prefix(&error, "cannot read %s: ", path);
		report_error(at->file->report, at->file->path, entry->line, &error);
	} else {
		at->panel->layout_path = strdup(path);
		at->panel->layout_checksum = ini_file_checksum(&reader->file);
		layout_read(reader);
	}
}

static void read_and_fit_layout(const struct panel_section *at)
{
	struct panel_config *panel = at->panel;
	const size_t problems = at->file->report->problems;
	char path[PATH_MAX] = "";
	struct layout_reader reader = { .file = { .path = path, .report = at->file->report },
					.panel = panel };
	struct error error;

	panel->chip = panel->chips[0];
	panel->modules = panel->chip_count * chip_chain_length(&panel->chip);
	read_layout(at, &reader, path);
	if (chip_configure(&panel->chip, &panel->layout->positions, panel->keymap.listed, &error) <
	    0)
		report_error(at->file->report, at->file->path, at->section->line, &error);
	else
		layout_check_chip(&reader);
	ini_check_comments(&reader.file);
	ini_file_clear(&reader.file);
	if (at->file->report->problems > problems)
		return;

	panel->positions = bitmap_empty(&panel->layout->positions)
				   ? modes_all_positions(&panel->chip)
				   : bitmap_spread(&panel->chip.traits.positions, 1);
	modules_join(at);
	if (panel->upside_down)
		layout_turn(panel->layout);
	settings_finish(at);
}

bool config_has_panel(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->count; i++)
		if (strcaseeq(config->panels[i].name, name))
			return true;
	return false;
}

static bool check_header(const struct config *config, const struct ini_file *file,
			 const struct ini_section *section)
{
	if (!strcaseeq(section->kind, "panel")) {
		ini_problem(file, section,
			    "unknown section [%s]" REMEDY
			    "this file has only [panel NAME] sections",
			    section->kind);
		return false;
	}
	if (!name_valid(section->name)) {
		ini_problem(file, section,
			    "a panel needs a name of " NAME_RULE ", as in [panel front]");
		return false;
	}
	if (config_has_panel(config, section->name)) {
		ini_problem(file, section, "there is already a panel called %s" REMEDY "rename one",
			    section->name);
		return false;
	}
	if (config->count == PANELS_MAX) {
		ini_problem(file, section, "this is past the limit of %d panels", PANELS_MAX);
		return false;
	}
	return true;
}

/* Returns false if too little is known of the panel to check it further. */
static bool read_settings(const struct panel_section *at, bool simulate)
{
	struct panel_config *panel = at->panel;

	snprintf(panel->name, sizeof(panel->name), "%s", at->section->name);

	const struct chip_type *type = read_chip_type(at);

	if (!type)
		return false;
	panel->layout = layout_new();
	if (!panel->layout || !wiring_init(at, type)) {
		layout_free(take(panel->layout));
		ini_problem(at->file, at->section, "out of memory");
		return false;
	}
	settings_init(panel);
	for (size_t i = 0; i < at->section->count; i++)
		read_entry(at, &at->section->entries[i]);
	for (size_t i = 0; i < panel->chip_count; i++)
		chip_config_follow(&panel->chips[i], &panel->chip);
	panel->simulate |= simulate;
	wiring_check_complete(at);
	return true;
}

static void read_panels(struct config *config, const struct ini_file *file, bool simulate)
{
	struct panel_section panels[PANELS_MAX];

	for (size_t i = 0; i < file->count; i++) {
		if (!check_header(config, file, &file->sections[i]))
			continue;

		struct panel_section *at = &panels[config->count];

		*at = (struct panel_section){ file, &file->sections[i],
					      &config->panels[config->count] };
		if (!read_settings(at, simulate))
			continue;
		config->count++;
		for (size_t other = 0; other < config->count; other++)
			wiring_check_conflicts(at, &panels[other]);
	}
	for (size_t i = 0; i < config->count; i++) {
		if (config->panels[i].simulate)
			wiring_simulate(&config->panels[i]);
		read_and_fit_layout(&panels[i]);
	}
}

struct config *config_load(const char *path, bool simulate, struct report *report)
{
	CLEANUP(ini_file_clear) struct ini_file file = { .path = path, .report = report };
	struct error error;

	if (ini_file_read(&file, &error) < 0) {
		report_error(report, path, 0, &error);
		return NULL;
	}

	const size_t room = (size_t)min_u64(file.count, PANELS_MAX);
	struct config *config = calloc(1, sizeof(*config) + room * sizeof(config->panels[0]));

	if (config) {
		config->checksum = ini_file_checksum(&file);
		read_panels(config, &file, simulate);
	} else {
		report_add(report, path, 0, "out of memory");
	}
	ini_check_comments(&file);
	if (report->problems == 0)
		return config;
	config_free(config);
	return NULL;
}

void config_free(struct config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->count; i++) {
		layout_free(config->panels[i].layout);
		free(config->panels[i].layout_path);
		free(config->panels[i].chips);
		calendar_clear(&config->panels[i].calendar);
		free(config->panels[i].clock);
		free(config->panels[i].start_text);
		free(config->panels[i].stop_text);
	}
	free(config);
}
