/* SPDX-License-Identifier: MIT */
#include "display/zone.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

#include "common/text_file.h"

#define FILE_MAX (64 * 1024)
#define HEADER_SIZE 44
#define TYPE_SIZE 6
#define HOUR 3600
#define DAY 86400
#define LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
#define NAME_CHARACTERS LETTERS "0123456789+-"

/* By a rule, the clocks change on a weekday of a month, or with month 0 on a numbered day. */
struct rule {
	int month;
	int week;
	int day;
	/* Day 60 is 1 March in every year. */
	bool skips_leap_day;
	int32_t second;
};

struct change {
	int64_t time;
	struct zone_offset offset;
};

/* The listed changes come first. From the last of them on, the rules repeat every year. */
struct zone {
	struct zone_offset standard;
	struct zone_offset summer;
	struct rule start;
	struct rule end;
	size_t count;
	struct change changes[];
};

/* A header has these counts, in this order. */
enum count {
	COUNT_UTC_FLAGS,
	COUNT_STANDARD_FLAGS,
	COUNT_LEAPS,
	COUNT_CHANGES,
	COUNT_TYPES,
	COUNT_NAME_BYTES,
	COUNTS,
};

static uint32_t big_endian(const uint8_t *bytes)
{
	return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 |
	       bytes[3];
}

/* Returns the size of the header with its data, or 0 if the bytes do not hold them. */
static size_t read_header(const uint8_t *bytes, size_t size, size_t time_size,
			  size_t counts[COUNTS])
{
	const size_t sizes[COUNTS] = { 1, 1, time_size + 4, time_size + 1, TYPE_SIZE, 1 };
	uint64_t total = HEADER_SIZE;

	if (size < HEADER_SIZE || memcmp(bytes, "TZif", 4) != 0)
		return 0;
	for (size_t i = 0; i < COUNTS; i++) {
		counts[i] = big_endian(bytes + 20 + 4 * i);
		total += (uint64_t)counts[i] * sizes[i];
	}
	return total <= size ? (size_t)total : 0;
}

static bool read_type(const uint8_t *types, const size_t counts[COUNTS], size_t index,
		      struct zone_offset *offset)
{
	if (index >= counts[COUNT_TYPES])
		return false;

	const uint8_t *names = types + counts[COUNT_TYPES] * TYPE_SIZE;
	const uint8_t *type = types + index * TYPE_SIZE;

	if (type[5] >= counts[COUNT_NAME_BYTES])
		return false;
	offset->seconds = (int32_t)big_endian(type);
	memcpy(offset->name, names + type[5],
	       (size_t)min_u64(counts[COUNT_NAME_BYTES] - type[5], sizeof(offset->name) - 1));
	offset->name[strspn(offset->name, NAME_CHARACTERS)] = '\0';
	return offset->seconds > -2 * DAY && offset->seconds < 2 * DAY;
}

static bool skip(const char **text, char character)
{
	return **text == character && (*text)++;
}

static bool read_number(const char **text, int min, int max, int *number)
{
	const char *start = *text;

	for (*number = 0; isdigit((unsigned char)**text) && *number <= max; (*text)++)
		*number = *number * 10 + **text - '0';
	return *text > start && *number >= min && *number <= max;
}

/* Reads [+-]h[:mm[:ss]]. */
static bool read_seconds(const char **text, int max_hours, int32_t *seconds)
{
	const bool negative = !skip(text, '+') && skip(text, '-');
	int part;

	*seconds = 0;
	for (int unit = HOUR; unit == HOUR || (unit > 0 && skip(text, ':')); unit /= 60) {
		if (!read_number(text, 0, unit == HOUR ? max_hours : 59, &part))
			return false;
		*seconds += (negative ? -part : part) * unit;
	}
	return true;
}

/* Reads a name and its offset, which counts westwards. Summer time may leave that out. */
static bool read_offset(const char **text, struct zone_offset *offset)
{
	const bool quoted = skip(text, '<');
	const size_t length = strspn(*text, quoted ? NAME_CHARACTERS : LETTERS);
	int32_t west = -offset->seconds;

	snprintf(offset->name, sizeof(offset->name), "%.*s", (int)length, *text);
	*text += length;
	if (length == 0 || (quoted && !skip(text, '>')) ||
	    (**text != ',' && !read_seconds(text, 24, &west)))
		return false;
	offset->seconds = -west;
	return true;
}

/* Reads ",Mmonth.week.weekday", ",Jday" or ",day", and then an optional "/time". */
static bool read_rule(const char **text, struct rule *rule)
{
	if (!skip(text, ','))
		return false;
	rule->second = 2 * HOUR;
	rule->skips_leap_day = skip(text, 'J');
	if (skip(text, 'M') && !(read_number(text, 1, 12, &rule->month) && skip(text, '.') &&
				 read_number(text, 1, 5, &rule->week) && skip(text, '.')))
		return false;
	return read_number(text, 0, rule->month ? 6 : 365, &rule->day) &&
	       (!skip(text, '/') || read_seconds(text, 167, &rule->second));
}

/* The file ends with a line such as CET-1CEST,M3.5.0,M10.5.0/3, which may be empty. */
static bool read_rules(const char *text, struct zone *zone)
{
	zone->standard = zone->changes[zone->count - 1].offset;
	if (!skip(&text, '\n') || (*text != '\n' && !read_offset(&text, &zone->standard)))
		return false;
	zone->summer.seconds = zone->standard.seconds + HOUR;
	return *text == '\n' || (read_offset(&text, &zone->summer) &&
				 read_rule(&text, &zone->start) && read_rule(&text, &zone->end));
}

struct zone *zone_parse(const uint8_t *bytes, size_t size)
{
	size_t counts[COUNTS];
	/* The data comes twice: for old readers with 32-bit times, and then with 64-bit ones. */
	const size_t old = read_header(bytes, size, 4, counts);
	const size_t used = old ? read_header(bytes + old, size - old, 8, counts) : 0;

	if (used == 0)
		return NULL;

	const uint8_t *time = bytes + old + HEADER_SIZE;
	const uint8_t *indexes = time + 8 * counts[COUNT_CHANGES];
	const uint8_t *types = indexes + counts[COUNT_CHANGES];
	autofree char *rules = strndup((const char *)bytes + old + used, size - old - used);
	autofree struct zone *zone =
		calloc(1, sizeof(*zone) + (counts[COUNT_CHANGES] + 1) * sizeof(struct change));

	if (!rules || !zone || !read_type(types, counts, 0, &zone->changes[0].offset))
		return NULL;
	zone->changes[0].time = INT64_MIN;
	for (zone->count = 1; zone->count <= counts[COUNT_CHANGES]; zone->count++, time += 8) {
		struct change *change = &zone->changes[zone->count];

		change->time = (int64_t)((uint64_t)big_endian(time) << 32 | big_endian(time + 4));
		if (!read_type(types, counts, indexes[zone->count - 1], &change->offset))
			return NULL;
	}
	return read_rules(rules, zone) ? take(zone) : NULL;
}

int zone_load(const char *name, struct zone **zone, struct error *error)
{
	const char *given = getenv("TZDIR");
	const char *folder = given && *given ? given : "/usr/share/zoneinfo";
	autofree char *bytes = NULL;
	char path[PATH_MAX];
	size_t size;

	snprintf(path, sizeof(path), "%s/%s", folder, name);

	const int r = file_read(path, FILE_MAX, &bytes, &size, error);

	if (r == -ENOENT || r == -EISDIR || r == -ENOTDIR)
		return error_set(error, r,
				 "there is no time zone \"%s\" in %s" REMEDY
				 "give a name such as Europe/Berlin from timedatectl "
				 "list-timezones, and install tzdata",
				 name, folder);
	if (r < 0)
		return error_set(error, r, "cannot read %s: %s", path, error->message);
	*zone = zone_parse((const uint8_t *)bytes, size);
	return *zone ? 0 : error_set(error, -EINVAL, "%s is not a time zone file", path);
}

/* Returns the local time at which a rule takes effect, in seconds since 1970. */
static int64_t rule_time(const struct rule *rule, int year)
{
	struct tm date = { .tm_year = year, .tm_mday = rule->day + 1 };

	if (rule->month) {
		/* The fifth week means the last: count back from the end of the month. */
		date.tm_mon = rule->month - (rule->week < 5);
		date.tm_mday = rule->week < 5 ? 7 * rule->week - 6 : -6;
	} else if (rule->skips_leap_day) {
		date.tm_mon = rule->day < 60 ? 0 : 2;
		date.tm_mday = rule->day < 60 ? rule->day : rule->day - 59;
	}

	const int64_t midnight = timegm(&date);
	const int days_on = rule->month ? (rule->day - date.tm_wday + 7) % 7 : 0;

	return midnight + (int64_t)days_on * DAY + rule->second;
}

struct zone_offset zone_offset_at(const struct zone *zone, int64_t time)
{
	size_t index = zone->count - 1;

	while (zone->changes[index].time > time)
		index--;
	if (index < zone->count - 1)
		return zone->changes[index].offset;
	if (zone->summer.name[0] == '\0')
		return zone->standard;

	const time_t local = (time_t)(time + zone->standard.seconds);
	struct tm date = { 0 };

	gmtime_r(&local, &date);

	const int64_t start = rule_time(&zone->start, date.tm_year) - zone->standard.seconds;
	const int64_t end = rule_time(&zone->end, date.tm_year) - zone->summer.seconds;
	/* South of the equator, summer spans the new year. */
	const bool summer = start < end ? time >= start && time < end : time >= start || time < end;

	return summer ? zone->summer : zone->standard;
}
