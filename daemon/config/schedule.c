/* SPDX-License-Identifier: MIT */
/* This reads the key brightness, which is a percentage or a schedule of them. */
#include "common/parse.h"
#include "config/panel_section.h"

static bool parse_percent(char *word, uint8_t *percent)
{
	int64_t value;

	if (!word)
		return false;
	if (word[strlen(word) - 1] == '%')
		word[strlen(word) - 1] = '\0';
	if (!parse_integer(word, 0, 100, &value))
		return false;
	*percent = (uint8_t)value;
	return true;
}

static bool parse_time_of_day(char *word, uint16_t *minute_of_day)
{
	const char *hour_text = strsep(&word, ":");
	int64_t hour;
	int64_t minute;

	if (!word || strlen(word) != 2 || !parse_integer(hour_text, 0, 23, &hour) ||
	    !parse_integer(word, 0, 59, &minute))
		return false;
	*minute_of_day = (uint16_t)(hour * 60 + minute);
	return true;
}

static bool insert_step(struct schedule *schedule, struct schedule_step step)
{
	size_t at = schedule->count;

	if (at == SCHEDULE_STEPS_MAX)
		return false;
	for (; at > 0 && schedule->step[at - 1].minute_of_day > step.minute_of_day; at--)
		schedule->step[at] = schedule->step[at - 1];
	schedule->step[at] = step;
	schedule->count++;
	return at == 0 || schedule->step[at - 1].minute_of_day != step.minute_of_day;
}

/* Adds steps such as "07:00 100, 23:00 off", all of them or none. */
static bool add_steps(char *rest, struct schedule *schedule)
{
	struct schedule longer = *schedule;

	for (char *word; (word = ini_next_word(&rest));) {
		struct schedule_step step = { 0 };
		char *level = ini_next_word(&rest);

		step.off = level && strcaseeq(level, "off");
		if (!parse_time_of_day(word, &step.minute_of_day) ||
		    !(step.off || parse_percent(level, &step.percent)) ||
		    !insert_step(&longer, step))
			return false;
	}
	*schedule = longer;
	return true;
}

/* A ; straight after a step is meant to separate it from the next, if more steps follow. */
static void add_steps_from_comment(char *comment, struct schedule *schedule)
{
	while (*comment == ';') {
		const size_t length = 1 + strcspn(comment + 1, ";#");
		autofree char *steps = strndup(comment + 1, length - 1);

		if (!steps || !add_steps(steps, schedule))
			return;

		/* What was read is no comment, so nothing may warn of it. */
		const size_t used = length - (comment[length - 1] == ' ');

		memmove(comment, comment + used, strlen(comment + used) + 1);
	}
}

/* A step that is off keeps the percentage before it, for when a client turns the panel on. */
static bool fill_off_steps(struct schedule *schedule)
{
	const struct schedule_step *lit = NULL;

	for (size_t i = 0; i < 2 * schedule->count; i++) {
		struct schedule_step *step = &schedule->step[i % schedule->count];

		if (!step->off)
			lit = step;
		else if (lit)
			step->percent = lit->percent;
	}
	return lit;
}

static bool parse_brightness(const struct ini_entry *entry, struct schedule *schedule)
{
	char *rest = entry->value;

	if (!strchr(rest, ':'))
		return parse_percent(ini_next_word(&rest), &schedule->step[0].percent) &&
		       !ini_next_word(&rest);
	schedule->count = 0;
	if (!add_steps(rest, schedule))
		return false;
	add_steps_from_comment(entry->comment, schedule);
	return fill_off_steps(schedule);
}

void schedule_read(const struct panel_section *at, const struct ini_entry *entry)
{
	if (!parse_brightness(entry, &at->panel->brightness))
		ini_problem(at->file, entry,
			    "brightness takes a percentage, or up to %d different times with a "
			    "percentage or off each, not all off, as in 07:00 100, 23:00 off",
			    SCHEDULE_STEPS_MAX);
}

bool schedule_only_switches(const struct schedule *schedule)
{
	bool switches = false;

	for (size_t i = 0; i < schedule->count; i++) {
		if (schedule->step[i].percent != 100)
			return false;
		switches |= schedule->step[i].off;
	}
	return switches;
}
