/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/ini.h"

#define PAGES_MAX 64
#define ICONS_MAX 64

/* These are in the order of SOURCE_NAMES. */
enum source {
	SOURCE_TIME,
	SOURCE_DATE,
	SOURCE_TEXT,
	SOURCE_TEMPERATURE,
	SOURCE_CPU,
	SOURCE_LOAD,
	SOURCE_MEMORY,
	SOURCE_SPACE,
	SOURCE_DISK,
	SOURCE_NETWORK,
	SOURCE_ADDRESS,
	SOURCE_UPTIME,
	SOURCE_FILE,
};

#define SOURCE_NAMES                                                                               \
	"time date text temperature cpu load memory space disk network address uptime file"

enum direction {
	DIRECTION_BOTH,
	DIRECTION_IN,
	DIRECTION_OUT,
};

/* Two readings of a counter make a rate. */
struct meter {
	uint64_t count;
	/* The count is divided by this, which is a time, or for the CPU all its ticks. */
	uint64_t base;
	bool primed;
	bool has_rate;
	double rate;
};

/* Strings are NULL if not given, and belong to the settings' file. */
struct page {
	const char *name;
	enum source source;
	/* If this is 0, the page shows for as long as its content needs. */
	uint32_t for_ms;
	const char *label;
	const char *icons;
	const char *format;
	/* This stands in for the default format on glass that lacks the point. */
	const char *format_without_point;
	const char *text;
	const char *device;
	const char *path;
	const char *unit;
	enum direction direction;
	/* 0 chooses the scale by the value, and 1 to 3 stand for k, M and G. */
	int scale;
	int precision;
	int divisor;
	bool blink;
	bool fahrenheit;

	bool reported;
	struct meter meter;
};

/* An icon is lit while any of its conditions holds. */
struct icon {
	const char *name;
	const char *link;
	const char *exists;
	const char *file;
	const char *contains;
	const char *disk;
	bool blink;
	bool invert;

	struct meter meter;
};

struct settings {
	struct ini_file file;
	/* No page or icon was configured, so the built-in ones apply where the panel has them. */
	bool built_in;
	const char *panel;
	const char *field;
	const char *layer;
	int priority;
	uint32_t interval_ms;
	uint32_t label_ms;
	struct page pages[PAGES_MAX];
	size_t page_count;
	struct icon icons[ICONS_MAX];
	size_t icon_count;
};

/* With `optional`, a missing file gives the built-in settings. Mistakes go to `report`. */
void settings_load(struct settings *settings, const char *path, bool optional,
		   struct report *report);
void settings_clear(struct settings *settings);
