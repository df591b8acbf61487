/* SPDX-License-Identifier: MIT */
#include "common/parse.h"
#include "config/panel_section.h"
#include "display/place.h"

#define DAY_MS (24 * 3600 * 1000)

enum setting_kind {
	SETTING_BOOL,
	SETTING_TIME,
	SETTING_TIME_OR_OFF,
	SETTING_TEXT,
	SETTING_CLOCK,
	SETTING_BRIGHTNESS,
	SETTING_POINT,
	SETTING_ZONE,
	SETTING_LOCALE,
	/* These are read before or after the others. */
	SETTING_ELSEWHERE,
};

struct setting {
	const char *key;
	enum setting_kind kind;
	size_t offset;
	uint32_t min_ms;
	uint32_t max_ms;
};

#define MEMBER(name) .offset = offsetof(struct panel_config, name)

static const struct setting settings[] = {
	{ .key = "chip", SETTING_ELSEWHERE },
	{ .key = "layout", SETTING_ELSEWHERE },
	{ "simulate", SETTING_BOOL, MEMBER(simulate) },
	{ "refresh", SETTING_TIME_OR_OFF, MEMBER(refresh_ms), 10, DAY_MS },
	{ "uinput", SETTING_BOOL, MEMBER(uinput) },
	{ "brightness", SETTING_BRIGHTNESS, MEMBER(brightness) },
	{ "upside_down", SETTING_BOOL, MEMBER(upside_down) },
	{ .key = "point", SETTING_POINT },
	{ "clock", SETTING_CLOCK, MEMBER(clock) },
	{ "clock_blink", SETTING_BOOL, MEMBER(clock_blink) },
	{ "timezone", SETTING_ZONE, MEMBER(calendar.zone) },
	{ "locale", SETTING_LOCALE, MEMBER(calendar) },
	{ .key = "pm_icon", SETTING_ELSEWHERE },
	{ "blink_period", SETTING_TIME, MEMBER(blink_ms), 50, 60000 },
	{ "start_text", SETTING_TEXT, MEMBER(start_text) },
	{ "stop_text", SETTING_TEXT, MEMBER(stop_text) },
	{ "debounce", SETTING_TIME_OR_OFF, MEMBER(key_timing.debounce_ms), 1, 1000 },
	{ "hold", SETTING_TIME_OR_OFF, MEMBER(key_timing.hold_ms), 10, 60000 },
	{ "repeat", SETTING_TIME_OR_OFF, MEMBER(key_timing.repeat_ms), 10, 60000 },
	{ "key_poll", SETTING_TIME, MEMBER(key_poll_ms), 1, 1000 },
};

void settings_init(struct panel_config *panel)
{
	panel->refresh_ms = 2000;
	panel->blink_ms = 1000;
	panel->key_timing =
		(struct key_timing){ .debounce_ms = 10, .hold_ms = 600, .repeat_ms = 150 };
	panel->brightness = (struct schedule){ .count = 1, .step[0].percent = 100 };
}

void settings_offer(struct hint *hint)
{
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		hint_offer(hint, settings[i].key);
}

static void read_time(const struct panel_section *at, const struct ini_entry *entry,
		      const struct setting *setting, uint32_t *ms)
{
	const bool may_be_off = setting->kind == SETTING_TIME_OR_OFF;
	bool on;

	if (may_be_off && parse_bool(entry->value, &on) && !on)
		*ms = 0;
	else if (!parse_duration(entry->value, ms) || *ms > setting->max_ms ||
		 (*ms < setting->min_ms && !(may_be_off && *ms == 0)))
		ini_problem(at->file, entry,
			    "%s is \"%s\", but takes a time with its unit, from %ums to %us%s",
			    setting->key, entry->value, setting->min_ms, setting->max_ms / 1000,
			    may_be_off ? ", or 0" : "");
}

static void read_text(const struct panel_section *at, const struct ini_entry *entry,
		      const char *value, char **text)
{
	*text = strdup(value);
	if (!*text)
		ini_problem(at->file, entry, "out of memory");
	else if (strlen(value) > TEXT_MAX)
		ini_problem(at->file, entry, "%s is longer than the limit of %d bytes", entry->key,
			    TEXT_MAX);
}

static void read_clock(const struct panel_section *at, const struct ini_entry *entry, char **format)
{
	bool on;

	if (strchr(entry->value, '%'))
		read_text(at, entry, entry->value, format);
	else if (!parse_bool(entry->value, &on))
		ini_problem(
			at->file, entry,
			"clock is \"%s\", but takes yes, no or a strftime format such as %%H:%%M",
			entry->value);
	else if (on)
		read_text(at, entry, "%H:%M", format);
}

static void read_point(const struct panel_section *at, const struct ini_entry *entry)
{
	at->panel->colon_for_point = strcaseeq(entry->value, "colon");
	if (!at->panel->colon_for_point && !strcaseeq(entry->value, "underscore"))
		ini_problem(at->file, entry, "point is \"%s\", but takes underscore or colon",
			    entry->value);
}

bool settings_read(const struct panel_section *at, const struct ini_entry *entry)
{
	const struct setting *setting = settings;

	while (!strcaseeq(setting->key, entry->key))
		if (++setting == settings + ARRAY_SIZE(settings))
			return false;

	/* Its type is the one that the setting's kind implies. */
	void *member = (char *)at->panel + setting->offset;
	struct error error;

	switch (setting->kind) {
	case SETTING_BOOL:
		if (!parse_bool(entry->value, member))
			ini_problem(at->file, entry, "%s is \"%s\", but takes yes or no",
				    setting->key, entry->value);
		break;
	case SETTING_TIME:
	case SETTING_TIME_OR_OFF:
		read_time(at, entry, setting, member);
		break;
	case SETTING_TEXT:
		read_text(at, entry, entry->value, member);
		break;
	case SETTING_CLOCK:
		read_clock(at, entry, member);
		break;
	case SETTING_BRIGHTNESS:
		schedule_read(at, entry);
		break;
	case SETTING_POINT:
		read_point(at, entry);
		break;
	case SETTING_ZONE:
		if (zone_load(entry->value, member, &error) < 0)
			report_error(at->file->report, at->file->path, entry->line, &error);
		break;
	case SETTING_LOCALE:
		if (calendar_load_locale(member, entry->value, &error) < 0)
			report_error(at->file->report, at->file->path, entry->line, &error);
		break;
	case SETTING_ELSEWHERE:
		break;
	}
	return true;
}

static void require(const struct panel_section *at, const char *key, bool met, const char *what)
{
	const struct ini_entry *entry = ini_find(at->section, key);

	if (entry && !met)
		ini_problem(at->file, entry, "%s needs %s", key, what);
}

static const struct element *read_pm_icon(const struct panel_section *at)
{
	const struct ini_entry *entry = ini_find(at->section, "pm_icon");
	const struct layout *layout = at->panel->layout;
	const struct element *icon = entry ? layout_find(layout, ELEMENT_ICON, entry->value) : NULL;

	if (!entry || icon)
		return icon;

	struct hint hint = { .given = entry->value };

	for (size_t i = 0; i < layout->element_count; i++)
		if (layout->elements[i].kind == ELEMENT_ICON)
			hint_offer(&hint, layout->elements[i].name);
	ini_problem(at->file, entry, "the layout has no icon \"%s\"" REMEDY "%s", entry->value,
		    hint_text(&hint));
	return NULL;
}

static void pass_to_fields(const struct panel_section *at)
{
	const struct panel_config *panel = at->panel;
	const struct element *pm_icon = read_pm_icon(at);

	for (size_t i = 0; i < panel->layout->element_count; i++) {
		struct field *field = &panel->layout->elements[i].field;

		field->colon_for_point = panel->colon_for_point;
		field->calendar = panel->calendar;
		field->pm_icon = pm_icon;
	}
}

/* Too many characters are a mistake. Extra cells for wide letters or stand-ins get a warning. */
static void check_stop_text(const struct panel_section *at, const struct field *field)
{
	struct cells cells;
	size_t characters = 0;

	text_to_cells(field->font, at->panel->stop_text, &cells);
	for (size_t i = 0; i < cells.count; i++)
		characters += !cells.cell[i].continues;
	require(at, "stop_text", characters <= field->digit_count,
		"to fit the field, as nothing will be there to scroll it");
	place_text(field, at->panel->stop_text, ALIGN_AUTO, SCROLL_LOOP, &cells);
	if (characters <= field->digit_count && cells.count > field->digit_count)
		ini_warning(at->file, ini_find(at->section, "stop_text"),
			    "stop_text takes %zu digits on this glass, so its end will not show",
			    cells.count);
}

void settings_finish(const struct panel_section *at)
{
	struct panel_config *panel = at->panel;
	const struct element *field = layout_find(panel->layout, ELEMENT_FIELD, NULL);
	bool has_code = false;

	pass_to_fields(at);
	panel->brightness.zone = panel->calendar.zone;
	for (size_t key = 0; key < KEYS_MAX; key++)
		has_code |= panel->keymap.key[key].code != 0;
	require(at, "brightness",
		panel->chip.traits.brightness_levels > 0 ||
			schedule_only_switches(&panel->brightness),
		"a chip with brightness or contrast control, and this one has none; it can only "
		"follow a schedule of 100 and off");
	require(at, "clock", field || !panel->clock, "a layout with a [field]");
	require(at, "start_text", field, "a layout with a [field]");
	require(at, "stop_text", field || (panel->stop_text && panel->stop_text[0] == '\0'),
		"a layout with a [field]");
	require(at, "uinput", has_code || !panel->uinput,
		"a key with a code such as KEY_ENTER in the layout's [keys]");
	if (field && panel->stop_text)
		check_stop_text(at, &field->field);
}
