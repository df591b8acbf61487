/* SPDX-License-Identifier: MIT */
#include "preview.h"

/* Central European time, by rule, so that no zone files are needed. */
#define EUROPE "CET-1CEST,M3.5.0,M10.5.0/3"

static void set_zone(const char *zone)
{
	setenv("TZ", zone, 1);
	tzset();
}

static void set_utc(const char *text, uint64_t ms)
{
	struct tm time = { 0 };

	assert_non_null(strptime(text, "%F %T", &time));
	preview.now.wall = (uint64_t)timegm(&time) * NS_PER_S + MS(ms);
}

static void start_clock(const char *zone, const char *format, const char *utc, uint64_t ms)
{
	preview_use(CLOCK_GLASS, "");
	set_zone(zone);
	set_utc(utc, ms);
	preview_text("default", 0, format)->kind = CONTENT_CLOCK;
}

TEST(the_clock_turns_on_the_second)
{
	start_clock("UTC0", "%H:%M", "2030-06-01 12:34:59", 250);
	assert_string_equal(preview_read(), "12:34");
	assert_int_equal(preview_next_change(), MS(750));
	preview_wait(MS(750) - 1);
	assert_string_equal(preview_read(), "12:34");
	preview_wait(1);
	assert_string_equal(preview_read(), "12:35");
}

TEST(twelve_hours_line_up_with_the_colon)
{
	start_clock("UTC0", "%-I:%M", "2030-06-01 21:05:00", 0);
	assert_string_equal(preview_read(), " 9:05");
	start_clock("UTC0", "%l:%M", "2030-06-01 00:05:00", 0);
	assert_string_equal(preview_read(), "12:05");
}

TEST(it_wakes_no_more_than_its_format_needs)
{
	static const struct {
		const char *format;
		uint64_t seconds;
	} cases[] = {
		{ "%M:%S", 1 }, { "%R", 50 }, { "%_H", 3590 }, { "%d%m", 43190 }, { "%%S", 43190 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_clock("UTC0", cases[i].format, "2030-06-01 12:00:10", 0);
		assert_int_equal(preview_next_change(), cases[i].seconds * NS_PER_S);
	}
}

TEST(it_follows_a_step_and_a_new_zone)
{
	start_clock("UTC0", "%H:%M", "1970-01-01 00:00:07", 0);
	assert_string_equal(preview_read(), "00:00");
	assert_true(preview.picture.follows_wall);
	set_utc("2030-06-01 12:34:00", 0);
	assert_string_equal(preview_read(), "12:34");
	set_zone("NPT-5:45");
	assert_string_equal(preview_read(), "18:19");
}

TEST(it_follows_daylight_saving)
{
	start_clock(EUROPE, "%H:%M", "2030-03-31 00:59:30", 0);
	assert_string_equal(preview_read(), "01:59");
	preview_wait(preview_next_change());
	assert_string_equal(preview_read(), "03:00");
	set_utc("2030-10-27 00:59:30", 0);
	assert_string_equal(preview_read(), "02:59");
	preview_wait(preview_next_change());
	assert_string_equal(preview_read(), "02:00");
}

TEST(the_date_turns_at_midnight_on_a_short_day)
{
	start_clock(EUROPE, "%d%m", "2030-03-30 23:00:00", 0);

	const uint64_t midnight = preview.now.monotonic;

	while (streq(preview_read(), "3103"))
		preview_wait(preview_next_change());
	assert_string_equal(preview_read(), "0104");
	assert_int_equal(preview.now.monotonic - midnight, 23 * 3600 * NS_PER_S);
}

TEST(brightness_follows_the_time_of_day)
{
	preview_use(CLOCK_GLASS, "brightness = 22:30 10, 07:00 100%\n");
	set_zone(EUROPE);
	set_utc("2030-06-01 20:29:00", 0);

	const struct schedule *schedule = &preview.config->panels[0].brightness;
	const struct schedule_slot day = schedule_look(schedule, preview.now);

	assert_int_equal(day.percent, 100);
	assert_int_equal(day.deadline - preview.now.monotonic, 60 * NS_PER_S);
	preview_wait(60 * NS_PER_S);

	const struct schedule_slot evening = schedule_look(schedule, preview.now);

	assert_int_equal(evening.percent, 10);
	assert_int_equal(evening.deadline - preview.now.monotonic, (8 * 60 + 30) * 60 * NS_PER_S);
	preview_wait(4 * 3600 * NS_PER_S);
	assert_int_equal(schedule_look(schedule, preview.now).id, evening.id);
	preview_wait(6 * 3600 * NS_PER_S);
	assert_int_equal(schedule_look(schedule, preview.now).percent, 100);
	assert_int_not_equal(schedule_look(schedule, preview.now).id, day.id);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(the_clock_turns_on_the_second),
		PREVIEW_TEST(twelve_hours_line_up_with_the_colon),
		PREVIEW_TEST(it_wakes_no_more_than_its_format_needs),
		PREVIEW_TEST(it_follows_a_step_and_a_new_zone),
		PREVIEW_TEST(it_follows_daylight_saving),
		PREVIEW_TEST(the_date_turns_at_midnight_on_a_short_day),
		PREVIEW_TEST(brightness_follows_the_time_of_day),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
