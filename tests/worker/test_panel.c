/* SPDX-License-Identifier: MIT */
/* A panel without a worker: the test gives it the time and the reports. */
#include <stdio.h>

#include "load.h"
#include "panel/panel.h"

#define ONE 0x0c
#define ZERO 0x7e

static struct panel_context context;
static struct config *config;
static struct panel *panel;
/* The key and state events so far, as words. */
static char heard[256];

static void hear(struct listener *listener, const struct event *event)
{
	const size_t used = strlen(heard);

	(void)listener;
	if (event->kind == EVENT_KEY || event->kind == EVENT_STATE)
		snprintf(heard + used, sizeof(heard) - used, "%s ",
			 event->kind == EVENT_KEY	? action_words[event->key.action]
			 : panel->state == PANEL_ONLINE ? "online"
							: "offline");
}

/* The wall clock shows a year that begins with 20. */
static struct moment at(uint64_t ms)
{
	return (struct moment){ .monotonic = MS(ms), .wall = 1700000000 * NS_PER_S + MS(ms) };
}

static void start(const char *lines, bool keys)
{
	static struct listener listener = { .hear = hear };

	context = (struct panel_context){ 0 };
	assert_int_equal(sd_event_new(&context.loop), 0);
	pool_init(&context.pool, context.loop);
	list_init(&context.listeners);
	list_append(&context.listeners, &listener.link);
	config = load_panel(lines, keys);
	panel = panel_new(&context);
	panel_configure(panel, &config->panels[0], at(0));
	assert_int_equal(panel_mount(panel), 0);
	panel_draw(panel, at(0));
	panel_collect(panel, &(struct job_report){ .serial = 1, .online = true }, false, at(0));
	heard[0] = '\0';
}

static int finish(void **state)
{
	(void)state;
	panel_free(panel);
	config_free(config);
	sd_event_unref(context.loop);
	return list_empty(&context.pool.tickets) ? 0 : -1;
}

static uint64_t last_digit_at(uint64_t ms)
{
	panel_draw(panel, at(ms));
	return panel->order.frame.lit.row[2];
}

static void collect_key(enum key_action action, struct job_report report)
{
	report.serial = 1;
	report.events[report.event_count++] = (struct key_event){ .action = action };
	panel_collect(panel, &report, false, at(0));
}

TEST(the_start_text_makes_way_for_the_clock_after_three_seconds)
{
	uint64_t wake_us = 0;

	start("chip = hg1628\nstart_text = 1\nclock = %C", false);
	sd_event_source_get_time(panel->timer_source, &wake_us);
	assert_int_equal(wake_us, 3000000);
	assert_int_equal(last_digit_at(2999), ONE);
	assert_int_equal(panel->order.serial, 1);
	assert_int_equal(last_digit_at(3000), ZERO);
}

TEST(time_asleep_counts_towards_an_expiry)
{
	start("chip = hg1628\nstart_text = 1\nclock = %C", false);
	panel_park(panel, at(1000));
	assert_true(bitmap_empty(&panel->order.frame.lit));
	panel_resume(panel, MS(1500));
	assert_int_equal(last_digit_at(1499), ONE);
	assert_int_equal(last_digit_at(1500), ZERO);
}

TEST(parking_ends_a_lamp_test_and_a_tone)
{
	start("chip = ht1621", false);
	panel->settings.test_until = panel->settings.tone_until = MS(1000);
	panel->settings.tone_hz = 2000;
	assert_int_equal(last_digit_at(1), 0xfe);
	assert_int_equal(panel->order.frame.tone_hz, 2000);
	panel_park(panel, at(2));
	assert_true(bitmap_empty(&panel->order.frame.lit));
	assert_int_equal(panel->order.frame.tone_hz, 0);
}

TEST(the_watchdog_is_fed_well_within_its_time)
{
	start("chip = ht1621\nirq = IRQ\nwatchdog = 1s", false);
	for (uint64_t fed_us = 0, feeds = 1; feeds < 5; feeds++) {
		uint64_t wake_us = 0;

		assert_int_equal(panel->order.feeds, feeds);
		sd_event_source_get_time(panel->timer_source, &wake_us);
		assert_in_range(wake_us - fed_us, 1, 500000);
		panel_draw(panel, at(wake_us / 1000));
		fed_us = wake_us;
	}
}

TEST(an_outage_that_is_over_is_still_told)
{
	start("chip = hg1628", true);
	collect_key(KEY_ACTION_PRESS, (struct job_report){ .online = true });
	panel_collect(panel,
		      &(struct job_report){
			      .serial = 1,
			      .online = true,
			      .went_offline = true,
			      .event_count = 1,
			      .events[0] = { .key = EVERY_KEY, .action = KEY_ACTION_RELEASE } },
		      false, at(0));
	collect_key(KEY_ACTION_PRESS, (struct job_report){ .online = true });
	assert_string_equal(heard, "press release offline online press ");
	assert_int_equal(panel->errors, 1);
	assert_int_equal(panel->recoveries, 1);
}

TEST(a_stall_releases_keys_once_and_is_one_outage)
{
	start("chip = hg1628", true);
	collect_key(KEY_ACTION_PRESS, (struct job_report){ .online = true });
	panel_collect(panel, &(struct job_report){ .serial = 1, .online = true }, true, at(0));
	collect_key(KEY_ACTION_RELEASE,
		    (struct job_report){ .online = true, .went_offline = true });
	assert_string_equal(heard, "press release offline online ");
}

TEST(the_announced_view_is_that_of_the_time_of_the_report)
{
	const struct job_report report = { .serial = 1, .online = true };

	/* The test's time starts at 22:13:20. */
	start("chip = hg1628\ntimezone = UTC\nbrightness = 07:00 100, 22:14 30", false);
	assert_int_equal(panel->announced.brightness, 100);
	panel_collect(panel, &report, false, at(40000));
	assert_int_equal(panel->announced.brightness, 30);
}

TEST(a_mark_is_reached_with_its_order_and_its_key_or_in_time)
{
	struct mark frame = { 0 };
	struct mark key = { .keys = 1, .keys_down = 1 };

	start("chip = hg1628", true);
	panel_mark(panel, &frame, 0);
	panel_mark(panel, &key, 0);
	assert_false(panel_reached(panel, &frame, MS(9000)));
	panel_collect(panel, &(struct job_report){ .serial = 2, .online = true }, false, at(0));
	assert_true(panel_reached(panel, &frame, 0));
	assert_false(panel_reached(panel, &key, MS(509)));
	assert_true(panel_reached(panel, &key, MS(510)));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(
			the_start_text_makes_way_for_the_clock_after_three_seconds, finish),
		cmocka_unit_test_teardown(time_asleep_counts_towards_an_expiry, finish),
		cmocka_unit_test_teardown(parking_ends_a_lamp_test_and_a_tone, finish),
		cmocka_unit_test_teardown(the_watchdog_is_fed_well_within_its_time, finish),
		cmocka_unit_test_teardown(an_outage_that_is_over_is_still_told, finish),
		cmocka_unit_test_teardown(a_stall_releases_keys_once_and_is_one_outage, finish),
		cmocka_unit_test_teardown(the_announced_view_is_that_of_the_time_of_the_report,
					  finish),
		cmocka_unit_test_teardown(a_mark_is_reached_with_its_order_and_its_key_or_in_time,
					  finish),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
