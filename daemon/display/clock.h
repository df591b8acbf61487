/* SPDX-License-Identifier: MIT */
#pragma once

/* Clock formats and brightness schedules both follow local time. */

#include <locale.h>
#include <stdbool.h>

#include "display/zone.h"

#define SCHEDULE_STEPS_MAX 48

/* A moment is one instant on both clocks, in nanoseconds. Deadlines are on the monotonic one. */
struct moment {
	uint64_t monotonic;
	uint64_t wall;
};

/* A calendar is a panel's zone and locale. Zeroed, it has the system's zone and English names. */
struct calendar {
	struct zone *zone;
	locale_t locale;
};

struct schedule_step {
	uint16_t minute_of_day;
	uint8_t percent;
	bool off;
};

/* A schedule has at least one step. They are in order of time. */
struct schedule {
	/* This is NULL for the system's zone. */
	const struct zone *zone;
	size_t count;
	struct schedule_step step[SCHEDULE_STEPS_MAX];
};

/* Loads a UTF-8 locale; de_DE is short for de_DE.UTF-8. */
int calendar_load_locale(struct calendar *calendar, const char *name, struct error *error);
void calendar_clear(struct calendar *calendar);

struct clock_reading {
	/* The text next changes at this time. */
	uint64_t deadline;
	/* The format has twelve hours, and it is after noon. */
	bool pm;
};

/* Writes the local time in a strftime() format, or nothing if that does not fit. */
struct clock_reading clock_format(const struct calendar *calendar, const char *format,
				  struct moment now, char *text, size_t size);

struct schedule_slot {
	uint8_t percent;
	bool off;
	/* The id differs between any two steps, and between the same step on two days. */
	int64_t id;
	/* At this time the next step begins, or the UTC offset changes. */
	uint64_t deadline;
};

struct schedule_slot schedule_look(const struct schedule *schedule, struct moment now);
