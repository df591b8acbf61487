/* SPDX-License-Identifier: MIT */
#include "display/clock.h"

#include <errno.h>
#include <inttypes.h>
#include <langinfo.h>
#include <stdio.h>

#define MINUTE 60
#define HOUR 3600
#define DAY 86400

int calendar_load_locale(struct calendar *calendar, const char *name, struct error *error)
{
	const int length = (int)strcspn(name, "@");
	char full[96];

	snprintf(full, sizeof(full), "%.*s%s%s", length, name, strchr(name, '.') ? "" : ".UTF-8",
		 name + length);
	calendar->locale = newlocale(LC_TIME_MASK | LC_CTYPE_MASK, full, (locale_t)0);
	if (!calendar->locale || !streq(nl_langinfo_l(CODESET, calendar->locale), "UTF-8"))
		return error_set(
			error, -ENOENT,
			"there is no UTF-8 locale \"%s\"" REMEDY
			"pick one from locale -a, or make it with dpkg-reconfigure locales "
			"and restart segpaneld",
			full);
	return 0;
}

void calendar_clear(struct calendar *calendar)
{
	free(calendar->zone);
	if (calendar->locale)
		freelocale(calendar->locale);
}

static struct tm local_time(const struct zone *zone, int64_t seconds)
{
	const int32_t offset = zone ? zone_offset_at(zone, seconds).seconds : 0;
	const time_t time = (time_t)(seconds + offset);
	struct tm local = { 0 };

	if (zone) {
		gmtime_r(&time, &local);
		local.tm_gmtoff = offset;
	} else {
		localtime_r(&time, &local);
	}
	return local;
}

static int second_of_day(const struct tm *local)
{
	return local->tm_hour * HOUR + local->tm_min * MINUTE + local->tm_sec;
}

/* Returns the start of the second that is `seconds` ahead, or of a change of offset before it. */
static uint64_t deadline_after(const struct zone *zone, struct moment now, const struct tm *local,
			       int seconds)
{
	int64_t before = (int64_t)(now.wall / NS_PER_S);
	int64_t after = before + seconds;

	if (local_time(zone, after).tm_gmtoff != local->tm_gmtoff) {
		while (after - before > 1) {
			const int64_t middle = before + (after - before) / 2;

			if (local_time(zone, middle).tm_gmtoff == local->tm_gmtoff)
				before = middle;
			else
				after = middle;
		}
	}
	return now.monotonic + ((uint64_t)after * NS_PER_S - now.wall);
}

/* Returns the letter of the conversion that starts at a %, after its flags and width. */
static const char *conversion_letter(const char *percent)
{
	return percent + 1 + strspn(percent + 1, "_-^#0123456789EO");
}

static bool format_has(const char *format, const char *letters)
{
	for (; (format = strchr(format, '%')) && *(format = conversion_letter(format)); format++)
		if (strchr(letters, *format))
			return true;
	return false;
}

/* Returns the shortest unit of time in a format, in seconds. */
static int resolution(const char *format)
{
	if (format_has(format, "STXcrs"))
		return 1;
	return format_has(format, "MR") ? MINUTE : format_has(format, "HIklpP") ? HOUR : DAY;
}

static bool has_twelve_hours(const char *format, locale_t locale)
{
	static const char letters[] = "Ilr";

	return format_has(format, letters) ||
	       (locale && format_has(format, "X") &&
		format_has(nl_langinfo_l(T_FMT, locale), letters)) ||
	       (locale && format_has(format, "c") &&
		format_has(nl_langinfo_l(D_T_FMT, locale), letters));
}

/* strftime() would take %s and %Z from the process's zone, so they are filled in beforehand. */
static char *fill_in_zone(const char *format, const struct zone *zone, int64_t seconds)
{
	char *filled = NULL;
	size_t size;
	FILE *out = open_memstream(&filled, &size);

	if (!out)
		return NULL;
	for (const char *last; *format; format = last + (*last != '\0')) {
		last = *format == '%' ? conversion_letter(format) : format;
		if (last > format && *last == 's')
			fprintf(out, "%" PRId64, seconds);
		else if (last > format && *last == 'Z')
			fputs(zone_offset_at(zone, seconds).name, out);
		else
			fprintf(out, "%.*s", (int)(last + 1 - format), format);
	}
	fclose(out);
	return filled;
}

struct clock_reading clock_format(const struct calendar *calendar, const char *format,
				  struct moment now, char *text, size_t size)
{
	const int64_t seconds = (int64_t)(now.wall / NS_PER_S);
	const struct tm local = local_time(calendar->zone, seconds);
	const int unit = resolution(format);
	autofree char *filled =
		calendar->zone ? fill_in_zone(format, calendar->zone, seconds) : NULL;

	format = filled ? filled : format;
	/* The format is the user's by design, and strftime() has no arguments to run past. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
	if ((calendar->locale ? strftime_l(text, size, format, &local, calendar->locale)
			      : strftime(text, size, format, &local)) == 0)
		text[0] = '\0';
#pragma GCC diagnostic pop
	return (struct clock_reading){
		.deadline = deadline_after(calendar->zone, now, &local,
					   unit - second_of_day(&local) % unit),
		.pm = local.tm_hour >= 12 && has_twelve_hours(format, calendar->locale),
	};
}

struct schedule_slot schedule_look(const struct schedule *schedule, struct moment now)
{
	if (schedule->count <= 1)
		return (struct schedule_slot){ .percent = schedule->step[0].percent,
					       .deadline = NEVER };

	const int64_t seconds = (int64_t)(now.wall / NS_PER_S);
	const struct tm local = local_time(schedule->zone, seconds);
	const int second = second_of_day(&local);
	size_t begun = 0;

	while (begun < schedule->count && schedule->step[begun].minute_of_day * MINUTE <= second)
		begun++;

	/* Before the day's first step, yesterday's last one holds. */
	const struct schedule_step *step = &schedule->step[(begun ? begun : schedule->count) - 1];
	const int64_t midnight = seconds + local.tm_gmtoff - second - (begun ? 0 : DAY);
	const int next = schedule->step[begun % schedule->count].minute_of_day * MINUTE +
			 (begun == schedule->count ? DAY : 0);

	return (struct schedule_slot){
		.percent = step->percent,
		.off = step->off,
		.id = midnight + step->minute_of_day * MINUTE,
		.deadline = deadline_after(schedule->zone, now, &local, next - second),
	};
}
