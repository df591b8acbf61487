/* SPDX-License-Identifier: MIT */
#include "common/parse.h"
#include "config/panel_section.h"

void options_offer(const struct chip_family *family, struct hint *hint)
{
	for (const struct chip_option *option = family->options; option->name; option++)
		hint_offer(hint, option->name);
}

/* A choice may be spelt another way: "on" for "yes", "80 Hz" or "80" for "80Hz". */
static bool means_choice(const char *text, const char *choice)
{
	uint32_t hz[2];
	bool on[2];

	if (strcaseeq(text, choice))
		return true;
	if (parse_frequency(choice, &hz[0]))
		return parse_frequency(text, &hz[1]) && hz[0] == hz[1];
	return parse_bool(choice, &on[0]) && parse_bool(text, &on[1]) && on[0] == on[1];
}

static void read_choice(const struct panel_section *at, const struct ini_entry *entry,
			const struct chip_option *option, uint32_t *value)
{
	struct hint hint = { .given = entry->value };

	for (uint32_t i = 0; option->choices[i]; i++) {
		if (means_choice(entry->value, option->choices[i])) {
			*value = i;
			return;
		}
		hint_offer(&hint, option->choices[i]);
	}
	ini_problem(at->file, entry, "%s is \"%s\", but takes one of %s", option->name,
		    entry->value, hint.list);
}

static bool parse_amount(const char *text, enum option_kind kind, uint32_t *value)
{
	int64_t integer;

	if (kind == OPTION_HZ || kind == OPTION_HZ_OR_AUTO)
		return parse_frequency(text, value);
	if (kind == OPTION_MS)
		return parse_duration(text, value);
	if (!parse_integer(text, 0, UINT32_MAX, &integer))
		return false;
	*value = (uint32_t)integer;
	return true;
}

static void read_amount(const struct panel_section *at, const struct ini_entry *entry,
			const struct chip_option *option, uint32_t *value)
{
	const bool has_auto = option->kind == OPTION_HZ_OR_AUTO;
	const char *unit = option->kind == OPTION_INTEGER ? ""
			   : option->kind == OPTION_MS	  ? "ms"
							  : "Hz";
	uint32_t amount;

	if (has_auto && strcaseeq(entry->value, "auto"))
		*value = 0;
	else if (parse_amount(entry->value, option->kind, &amount) && amount >= option->min &&
		 amount <= option->max)
		*value = amount;
	else
		ini_problem(at->file, entry, "%s is \"%s\", but takes %u%s to %u%s%s", option->name,
			    entry->value, option->min, unit, option->max, unit,
			    has_auto ? ", or auto" : "");
}

bool options_read(const struct panel_section *at, const struct ini_entry *entry)
{
	struct chip_config *chip = &at->panel->chip;
	const struct chip_option *options = chip->type->family->options;

	for (size_t i = 0; options[i].name; i++) {
		if (!strcaseeq(options[i].name, entry->key))
			continue;
		if (options[i].kind == OPTION_CHOICE)
			read_choice(at, entry, &options[i], &chip->option[i]);
		else
			read_amount(at, entry, &options[i], &chip->option[i]);
		return true;
	}
	return false;
}
