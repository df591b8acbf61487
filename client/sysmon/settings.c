/* SPDX-License-Identifier: MIT */
#include "client/sysmon/settings.h"

#include <errno.h>
#include <limits.h>

#include "common/name.h"
#include "common/parse.h"
#include "common/protocol.h"
#include "common/section.h"

#define TIME_MIN_MS 10

static const struct page page_defaults[] = {
	[SOURCE_TIME] = { .format = "%H:%M", .blink = true },
	[SOURCE_DATE] = { .format = "%d.%m", .format_without_point = "%-d %b" },
	[SOURCE_TEMPERATURE] = { .unit = "°C" },
	[SOURCE_CPU] = { .label = "CPU" },
	[SOURCE_LOAD] = { .label = "LoAd", .precision = 2 },
	[SOURCE_MEMORY] = { .label = "rAM" },
	[SOURCE_SPACE] = { .label = "USEd", .path = "/" },
	[SOURCE_DISK] = { .label = "diSC", .precision = 1 },
	[SOURCE_NETWORK] = { .label = "nEt", .precision = 1 },
	[SOURCE_ADDRESS] = { .label = "IP" },
	[SOURCE_UPTIME] = { .label = "UP" },
	[SOURCE_FILE] = { .divisor = 1, .precision = -1 },
};

static const struct icon built_in_icons[] = {
	{ .name = "eth", .link = "e*" },
	{ .name = "wifi", .link = "wl*" },
	{ .name = "usb", .exists = "/dev/disk/by-id/usb-*" },
	{ .name = "sd", .file = "/sys/block/mmcblk*/device/type", .contains = "SD" },
	{ .name = "hdmi", .file = "/sys/class/drm/*-HDMI-*/status", .contains = "connected" },
	{ .name = "play", .file = "/proc/asound/card*/pcm*p/sub*/status", .contains = "RUNNING" },
};

static void add_built_in_page(struct settings *settings, enum source source, const char *name,
			      uint32_t for_ms)
{
	struct page *page = &settings->pages[settings->page_count++];

	*page = page_defaults[source];
	page->source = source;
	page->name = name;
	page->for_ms = for_ms;
}

static void use_built_in(struct settings *settings)
{
	settings->built_in = true;
	add_built_in_page(settings, SOURCE_TIME, "time", 20000);
	add_built_in_page(settings, SOURCE_TEMPERATURE, "temperature", 3000);
	memcpy(settings->icons, built_in_icons, sizeof(built_in_icons));
	settings->icon_count = ARRAY_SIZE(built_in_icons);
}

static void read_general(struct settings *settings, struct section *section)
{
	settings->panel = section_name(section, "panel", NULL);
	settings->field = section_name(section, "field", NULL);
	settings->layer = section_name(section, "layer", settings->layer);
	settings->priority = section_integer(section, "priority", -PRIORITY_MAX, PRIORITY_MAX,
					     settings->priority);
	settings->interval_ms =
		section_time(section, "interval", TIME_MIN_MS, settings->interval_ms);
	settings->label_ms = section_time(section, "label_for", 0, settings->label_ms);
}

static void read_number_keys(struct page *page, struct section *section)
{
	page->unit = section_text(section, "unit", page->fahrenheit ? "°F" : page->unit);
	page->precision = section_integer(section, "precision", 0, PRECISION_MAX, page->precision);
}

static void read_source_keys(struct page *page, struct section *section)
{
	switch (page->source) {
	case SOURCE_TIME:
	case SOURCE_DATE:
		if (ini_find(section->ini, "format"))
			page->format_without_point = NULL;
		page->format = section_text(section, "format", page->format);
		page->blink = section_bool(section, "blink", page->blink);
		return;
	case SOURCE_TEXT:
		page->text = section_required(section, "text");
		return;
	case SOURCE_ADDRESS:
		page->device = section_text(section, "device", NULL);
		return;
	case SOURCE_UPTIME:
		return;
	case SOURCE_TEMPERATURE:
		page->device = section_text(section, "device", NULL);
		page->fahrenheit = section_bool(section, "fahrenheit", false);
		break;
	case SOURCE_SPACE:
		page->path = section_text(section, "path", page->path);
		break;
	case SOURCE_DISK:
	case SOURCE_NETWORK:
		page->device = section_text(section, "device", NULL);
		page->direction = (enum direction)section_choice(
			section, "direction",
			page->source == SOURCE_DISK ? "both read write" : "both receive send", 0);
		page->scale = section_choice(section, "scale", "auto k M G", 0);
		break;
	case SOURCE_FILE:
		page->path = section_required(section, "path");
		page->divisor = section_integer(section, "divisor", 1, INT_MAX, page->divisor);
		break;
	default:
		break;
	}
	read_number_keys(page, section);
}

static bool read_page(struct page *page, struct section *section)
{
	const char *name = section->ini->name;
	const int source =
		section_choice(section, "show", SOURCE_NAMES, word_index(SOURCE_NAMES, name));

	if (source < 0) {
		if (!ini_find(section->ini, "show"))
			ini_problem(section->file, section->ini,
				    "this page needs show = one of: " SOURCE_NAMES);
		return false;
	}
	*page = page_defaults[source];
	page->source = (enum source)source;
	page->name = name;
	page->for_ms = section_time(section, "for", TIME_MIN_MS, 0);
	page->label = section_text(section, "label", page->label);
	page->icons = section_text(section, "icons", NULL);
	read_source_keys(page, section);
	return true;
}

static void read_icon(struct icon *icon, struct section *section)
{
	icon->name = section->ini->name;
	icon->link = section_text(section, "link", NULL);
	icon->exists = section_text(section, "exists", NULL);
	icon->disk = section_text(section, "disk", NULL);
	icon->file = section_text(section, "file", NULL);
	if (icon->file)
		icon->contains = section_required(section, "contains");
	icon->blink = section_bool(section, "blink", false);
	icon->invert = section_bool(section, "invert", false);
	if (!name_valid(icon->name))
		ini_problem(section->file, section->ini, "name the icon, as in [icon usb]");
	else if (!icon->link && !icon->exists && !icon->disk && !icon->file)
		ini_problem(section->file, section->ini,
			    "an icon needs one of link, exists, disk and file");
}

static void read_section(struct settings *settings, const struct ini_section *ini)
{
	struct section section = { .file = &settings->file, .ini = ini };
	bool understood = true;

	if (settings->page_count == PAGES_MAX || settings->icon_count == ICONS_MAX) {
		ini_problem(section.file, ini, "nothing may follow %d pages or %d icons", PAGES_MAX,
			    ICONS_MAX);
		return;
	}
	if (strcaseeq(ini->kind, "sysmon")) {
		read_general(settings, &section);
	} else if (strcaseeq(ini->kind, "page")) {
		understood = read_page(&settings->pages[settings->page_count++], &section);
	} else if (strcaseeq(ini->kind, "icon")) {
		read_icon(&settings->icons[settings->icon_count++], &section);
	} else {
		ini_problem(section.file, ini, "a section is [sysmon], [page NAME] or [icon NAME]");
		understood = false;
	}
	if (understood)
		section_finish(&section);
}

void settings_load(struct settings *settings, const char *path, bool optional,
		   struct report *report)
{
	struct error error;

	/* The priority is below that of "segpanel text", which writes at 0. */
	*settings = (struct settings){ .file = { .path = path, .report = report },
				       .layer = "sysmon",
				       .priority = -10,
				       .interval_ms = 1000,
				       .label_ms = 1000 };

	const int r = ini_file_read(&settings->file, &error);

	if (r < 0 && !(r == -ENOENT && optional))
		report_add(report, path, 0, "%s", error.message);
	for (size_t i = 0; r >= 0 && i < settings->file.count; i++)
		read_section(settings, &settings->file.sections[i]);
	if (!settings->page_count && !settings->icon_count)
		use_built_in(settings);
}

void settings_clear(struct settings *settings)
{
	ini_file_clear(&settings->file);
}
