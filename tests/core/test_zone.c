/* SPDX-License-Identifier: MIT */
/* The reader of zone files, against the C library's. */
#include <errno.h>

#include "display/zone.h"
#include "unit.h"

#define YEAR_2020 INT64_C(1577836800)
#define YEAR_2024 INT64_C(1704067200)
#define DAY 86400

static void assert_as_libc(const struct zone *zone, const char *tz, int64_t from, int days)
{
	setenv("TZ", tz, 1);
	tzset();
	/* Clocks change on the half hour, so this meets the seconds on both sides of a change. */
	for (int64_t step = 0; step < INT64_C(96) * days; step++) {
		const time_t time = (time_t)(from + step / 2 * 1800 - 1 + step % 2);
		const struct zone_offset offset = zone_offset_at(zone, time);
		struct tm local;

		localtime_r(&time, &local);
		if (offset.seconds != local.tm_gmtoff || !streq(offset.name, local.tm_zone))
			fail_msg("%s at %lld is %s, not %s", tz, (long long)time, offset.name,
				 local.tm_zone);
	}
}

/* Makes a file with one type and no listed changes, so that only its rules count. */
static struct zone *zone_with_rules(const char *rules, size_t cut)
{
	static const uint8_t part[54] = { 'T', 'Z', 'i', 'f', '2', [39] = 1, [43] = 4, [50] = 'X' };
	uint8_t file[256];
	size_t size = 2 * sizeof(part);

	memcpy(file, part, sizeof(part));
	memcpy(file + sizeof(part), part, sizeof(part));
	file[size++] = '\n';
	for (; *rules; rules++)
		file[size++] = (uint8_t)*rules;
	file[size++] = '\n';
	return cut < size ? zone_parse(file, size - cut) : NULL;
}

TEST(the_systems_zones_read_as_in_the_c_library)
{
	static const char *const names[] = { "UTC", "Europe/Dublin", "Australia/Lord_Howe",
					     "Africa/Casablanca", "Asia/Kathmandu" };
	struct error error;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		autofree struct zone *zone = NULL;

		assert_int_equal(zone_load(names[i], &zone, &error), 0);
		assert_as_libc(zone, names[i], YEAR_2020, 366);
	}
}

TEST(yearly_rules_read_as_in_the_c_library)
{
	static const char *const rules[] = {
		"CET-1CEST,M3.5.0,M10.5.0/3",
		"<+1030>-10:30<+11>-11,M10.1.0,M4.1.0",
		"<-02>2<-01>,M3.5.0/-1,M10.5.0/0",
		"IST-2IDT,M3.4.4/26,M10.5.0",
		"<+0330>-3:30<+0430>,J79/24,J263/24",
		"AAA3BBB,59,M12.5.1",
		"JST-9",
	};

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++) {
		autofree struct zone *zone = zone_with_rules(rules[i], 0);

		assert_non_null(zone);
		assert_as_libc(zone, rules[i], YEAR_2024 + DAY, 2 * 365);
	}
}

TEST(what_is_no_zone_is_refused)
{
	static const char *const rules[] = { "CET", "CET-1CEST", "CET-1CEST,M13.1.0,M1.1.0",
					     "<A-1" };
	struct zone *zone = NULL;
	struct error error;

	for (size_t i = 0; i < ARRAY_SIZE(rules); i++)
		assert_null(zone_with_rules(rules[i], 0));
	for (size_t cut = 1; cut < 115; cut++)
		assert_null(zone_with_rules("JST-9", cut));
	assert_int_equal(zone_load("Europe/Atlantis", &zone, &error), -ENOENT);
	assert_int_equal(zone_load("Europe", &zone, &error), -EISDIR);
	assert_int_equal(zone_load("zone.tab", &zone, &error), -EINVAL);
	assert_null(zone);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_systems_zones_read_as_in_the_c_library),
		cmocka_unit_test(yearly_rules_read_as_in_the_c_library),
		cmocka_unit_test(what_is_no_zone_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
