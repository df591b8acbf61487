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

TEST(a_panel_has_a_zone_of_its_own)
{
	preview_use(CLOCK_GLASS, "timezone = America/New_York\nbrightness = 07:00 100, 22:00 10\n");
	set_zone(EUROPE);
	set_utc("2030-03-10 06:59:30", 0);
	preview_text("default", 0, "%H:%M")->kind = CONTENT_CLOCK;
	assert_string_equal(preview_read(), "01:59");

	const struct panel_config *panel = &preview.config->panels[0];
	char text[64];

	clock_format(&panel->calendar, "%Z %z %s %%s %", preview.now, text, sizeof(text));
	assert_memory_equal(text, "EST -0500 1899356370 %s ", 24);
	preview_wait(preview_next_change());
	assert_string_equal(preview_read(), "03:00");

	const struct schedule_slot night = schedule_look(&panel->brightness, preview.now);

	assert_int_equal(night.percent, 10);
	assert_int_equal(night.deadline - preview.now.monotonic, 4 * 3600 * NS_PER_S);
}

static bool pm_is_lit(const char *format, const char *utc)
{
	set_utc(utc, 0);
	preview_text("default", 0, format)->kind = CONTENT_CLOCK;
	return strstr(preview_lit(), "6:1");
}

TEST(a_twelve_hour_clock_lights_the_pm_icon)
{
	preview_use(CLOCK_GLASS "[icons]\npm = 6:1\n", "pm_icon = pm\n");
	set_zone("UTC0");
	assert_false(pm_is_lit("%l:%M", "2030-06-01 11:59:59"));
	assert_true(pm_is_lit("%l:%M", "2030-06-01 12:00:00"));
	assert_true(pm_is_lit("%-I", "2030-06-01 23:59:59"));
	assert_false(pm_is_lit("%-I", "2030-06-02 00:00:00"));
	assert_false(pm_is_lit("%H:%M", "2030-06-01 15:00:00"));
	assert_true(pm_is_lit("%I:%M", "2030-06-01 15:00:00"));
	preview_text("over", 1, "HELP");
	assert_null(strstr(preview_lit(), "6:1"));
}

static size_t steps_in(const char *setting)
{
	preview_use(CLOCK_GLASS, setting);
	return preview.config->panels[0].brightness.count;
}

TEST(a_semicolon_may_separate_the_steps_of_a_schedule)
{
	assert_int_equal(steps_in("brightness = 07:00 100; 22:00 10"), 2);
	assert_int_equal(steps_in("brightness = 7:00 100;22:00 10;23:00 off; at night"), 3);
	assert_int_equal(steps_in("brightness = 07:00 100; 22:00 10, 23:00 5 # 23:30 1"), 3);
	assert_int_equal(steps_in("brightness = 07:00 100, 22:00 10 ; 23:00 5"), 2);
	assert_int_equal(steps_in("brightness = 07:00 100, 22:00 10; 23:00 was too late"), 2);
	assert_int_equal(steps_in("brightness = 07:00 100, 22:00 10; 22:00 20"), 2);
	assert_int_equal(steps_in("brightness = 50; 22:00 10"), 1);
}

TEST(a_step_that_is_off_keeps_the_percentage_before_it)
{
	preview_use(CLOCK_GLASS, "brightness = 01:00 OFF, 07:00 100, 22:00 10\n");
	set_zone("UTC0");
	set_utc("2030-06-01 00:59:59", 0);

	const struct schedule *schedule = &preview.config->panels[0].brightness;

	assert_false(schedule_look(schedule, preview.now).off);
	preview_wait(NS_PER_S);
	assert_true(schedule_look(schedule, preview.now).off);
	assert_int_equal(schedule_look(schedule, preview.now).percent, 10);
	preview_wait(6 * 3600 * NS_PER_S);
	assert_false(schedule_look(schedule, preview.now).off);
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
		PREVIEW_TEST(a_panel_has_a_zone_of_its_own),
		PREVIEW_TEST(a_twelve_hour_clock_lights_the_pm_icon),
		PREVIEW_TEST(a_semicolon_may_separate_the_steps_of_a_schedule),
		PREVIEW_TEST(a_step_that_is_off_keeps_the_percentage_before_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
