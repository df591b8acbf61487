/* SPDX-License-Identifier: MIT */
/* A job run by hand, on a board whose time passes only when the test says so. */
#include <errno.h>

#include "bus/i2c.h"
#include "bus/progress.h"
#include "load.h"
#include "worker/job.h"

static struct sim_board *sim;
static struct board *board;
static struct sim_chip *model;
static struct job *job;
static struct job_order order;
static struct job_report report;
static struct progress progress;

static uint64_t now(void)
{
	return board->ops->now(board);
}

/* Does what a worker would do in this much time. */
static void run_for(uint64_t time)
{
	const uint64_t end = now() + time;

	for (uint64_t due; (due = job_fetch(job, now())) <= end;) {
		board->ops->wait_until(board, due);
		progress_begin(&progress, now());
		job_work(job, now());
		progress_end(&progress, now());
	}
	board->ops->wait_until(board, end);
}

static void take_report(void)
{
	mailbox_take_report(&job->context.mailbox, &report);
}

static void send_order(void)
{
	order.serial++;
	mailbox_send(&job->context.mailbox, &order);
	run_for(0);
}

static struct sim_view look(void)
{
	struct sim_view view;

	sim_chip_look(model, &view);
	return view;
}

static int make_board(void **state)
{
	(void)state;
	sim = sim_board_new(SIM_STEPPED);
	board = sim_board_base(sim);
	progress.stalled = false;
	return 0;
}

static int free_board(void **state)
{
	(void)state;
	job_close(job);
	job_free(job);
	sim_board_free(sim);
	return 0;
}

static void start(const char *lines, bool keys)
{
	struct config *config = load_panel(lines, keys);
	const struct panel_config *panel = &config->panels[0];
	const struct job_setup setup = { .chip = panel->chip,
					 .key_timing = panel->key_timing,
					 .refresh_ms = panel->refresh_ms };

	model = panel->chip.adapter[0] ? NULL : attach_model(sim, &panel->chip);
	job = job_new(board, panel);
	order = (struct job_order){ .serial = 1,
				    .frame.power = true,
				    .setup = setup,
				    .setups = 1,
				    .wanted_keys = panel->keymap.listed };
	config_free(config);
	mailbox_send(&job->context.mailbox, &order);
	run_for(0);
	take_report();
	assert_true(report.online);
}

TEST(only_the_latest_order_goes_out)
{
	start("chip = hg1628", false);
	order.frame.lit.row[1] = 2;
	order.serial++;
	mailbox_send(&job->context.mailbox, &order);
	order.frame.lit.row[1] = 0;

	const uint64_t pulses = look().pulses;

	send_order();
	take_report();
	assert_int_equal(report.serial, 3);
	assert_int_equal(look().pulses, pulses);
}

TEST(a_chip_that_has_failed_is_tried_again_after_a_second)
{
	start("chip = hg1628", false);
	sim_chip_fault(model, SIM_UNPLUGGED, true);
	order.frame.lit.row[1] = 2;
	send_order();
	sim_chip_fault(model, SIM_UNPLUGGED, false);
	run_for(MS(990));
	take_report();
	assert_false(report.online);
	assert_int_equal(report.serial, 2);
	run_for(MS(20));
	take_report();
	assert_true(report.online);
	assert_int_equal(look().lit.row[1], 2);
}

TEST(a_chip_that_fails_its_check_gets_every_frame)
{
	start("chip = ht1621\nirq = IRQ\nwatchdog = 4s", false);
	sim_chip_fault(model, SIM_IRQ_LOW, true);
	order.feeds++;
	send_order();
	for (uint64_t lit = 2; lit < 16; lit += 2) {
		order.frame.lit.row[1] = lit;
		send_order();
		take_report();
		assert_false(report.online);
		assert_int_equal(look().lit.row[1], lit);
	}
}

static void feed_for(unsigned ms)
{
	for (unsigned passed = 0; passed < ms; passed += 50) {
		order.feeds++;
		send_order();
		run_for(MS(50));
	}
}

TEST(the_watchdog_fires_only_when_the_feeds_end)
{
	start("chip = ht1621\nirq = IRQ\nwatchdog = 250ms\nrefresh = 0", false);
	feed_for(1000);
	assert_false(look().watchdog_fired);
	sim_chip_fault(model, SIM_IRQ_LOW, true);
	feed_for(900);
	take_report();
	assert_false(report.online);
	assert_false(look().watchdog_fired);
	sim_chip_fault(model, SIM_IRQ_LOW, false);
	feed_for(1000);
	run_for(MS(300));
	assert_true(look().watchdog_fired);
}

static void reconfigure(const char *lines)
{
	struct config *config = load_panel(lines, false);

	order.setup = (struct job_setup){ .chip = config->panels[0].chip };
	order.setups++;
	config_free(config);
	send_order();
	run_for(MS(300));
}

TEST(the_watchdog_follows_a_new_setup)
{
	start("chip = ht1621\nirq = IRQ\nwatchdog = 250ms", false);
	reconfigure("chip = ht1621\nirq = IRQ");
	assert_false(look().watchdog_fired);
	reconfigure("chip = ht1621\nirq = IRQ\nwatchdog = 250ms\nbias = 1/2");
	assert_true(look().watchdog_fired);
}

TEST(a_backlight_that_fails_is_named_and_stops_no_frame)
{
	sim_board_add_line(sim, "LAMP");
	start("chip = ht1621\nbacklight = LAMP", false);
	job_close(job);

	struct line *thief;
	struct error error;

	assert_int_equal(
		board->ops->open_line(board, &job->backlight.line, LINE_IDLE_LOW, &thief, &error),
		0);
	order.restarts++;
	order.frame.lit.row[1] = 2;
	send_order();
	take_report();
	assert_false(report.online);
	assert_string_equal(report.error.message, "backlight: the simulated line LAMP is in use");
	assert_int_equal(look().lit.row[1], 2);
	thief->ops->close(thief);
	run_for(MS(1010));
	take_report();
	assert_true(report.online);
}

TEST(a_parked_chip_is_left_alone_with_its_watchdog_off)
{
	start("chip = ht1621\nirq = IRQ\nwatchdog = 250ms", false);
	order.parked = true;
	send_order();

	const uint64_t pulses = look().pulses;

	run_for(MS(10000));
	assert_false(look().watchdog_fired);
	assert_int_equal(look().pulses, pulses);
	order.parked = false;
	order.restarts++;
	send_order();
	run_for(MS(300));
	assert_true(look().watchdog_fired);
}

TEST(a_slow_bus_is_not_a_stuck_one)
{
	const uint64_t began = now();

	sim_board_set_latency(sim, MS(2));
	start("chip = ht16k33", false);
	assert_true(now() - began > STALL_TIME);
	assert_false(progress.stalled);
	sim_chip_fault(model, SIM_STALL, true);
	order.frame.lit.row[1] = 2;
	send_order();
	assert_true(progress.stalled);
}

TEST(progress_is_measured_across_the_wrap_of_its_clock)
{
	const uint64_t began = MS(UINT64_C(1) << 32) - MS(100);

	progress.stalled = false;
	progress_begin(&progress, began);
	progress_note(began + MS(749));
	assert_false(progress.stalled);
	assert_int_equal(progress_lacking(&progress, began + MS(1000)), MS(251));
	progress_end(&progress, began + MS(1499));
	assert_true(progress.stalled);
	assert_int_equal(progress_lacking(&progress, began + MS(5000)), 0);
}

TEST(an_outage_between_two_reports_is_in_the_second)
{
	start("chip = hg1628", true);
	sim_chip_press(model, "ks1k1", true);
	run_for(MS(100));
	take_report();
	assert_int_equal(report.event_count, 1);
	job_stalled(job, now());
	sim_chip_press(model, "ks1k1", false);
	run_for(MS(1100));
	take_report();
	assert_true(report.online && report.went_offline);
	assert_int_equal(report.event_count, 1);
	assert_int_equal(report.events[0].key, EVERY_KEY);
}

TEST(no_key_event_is_dropped_while_the_reports_are_not_read)
{
	start("chip = hg1628", true);
	for (unsigned i = 0; i < 201; i++) {
		sim_chip_press(model, "ks1k1", i % 2 == 0);
		run_for(MS(100));
	}
	take_report();
	assert_in_range(report.event_count, 40, ARRAY_SIZE(report.events));
	for (size_t i = 0; i < report.event_count; i++)
		assert_int_equal(report.events[i].action,
				 i % 2 ? KEY_ACTION_RELEASE : KEY_ACTION_PRESS);
}

/* An adapter that takes every transfer, even when its device node has gone. */
static unsigned descriptors;
static bool unplugged;

static int take_bytes(struct i2c *i2c, const uint8_t *data, size_t size)
{
	return i2c && data && size ? 0 : -EINVAL;
}

static int give_zeros(struct i2c *i2c, uint8_t *data, size_t size)
{
	(void)i2c;
	memset(data, 0, size);
	return 0;
}

static void close_adapter(struct i2c *i2c)
{
	(void)i2c;
	descriptors--;
}

static int open_adapter(struct board *base, const char *name, uint8_t address, struct i2c **i2c,
			struct error *error)
{
	static const struct i2c_ops ops = { .write = take_bytes,
					    .read = give_zeros,
					    .close = close_adapter };
	static struct i2c adapter;

	(void)base;
	if (unplugged)
		return error_set(error, -ENOENT, "%s has gone", name);
	adapter = (struct i2c){ .ops = &ops, .address = address, .write_max = 64, .read_max = 64 };
	*i2c = &adapter;
	descriptors++;
	return 0;
}

TEST(an_unplugged_adapter_is_closed_even_if_no_transfer_fails)
{
	static struct board_ops ops;

	ops = *board->ops;
	ops.open_i2c = open_adapter;
	board->ops = &ops;
	start("chip = fd650\ni2c = 1\nrefresh = 0", false);
	assert_int_equal(descriptors, 1);
	unplugged = true;
	run_for(MS(3000));
	assert_int_equal(descriptors, 0);
	order.frame.lit.row[1] = 2;
	send_order();
	take_report();
	assert_string_equal(report.error.message, "/dev/i2c-1 has gone");
	unplugged = false;
	run_for(MS(1010));
	take_report();
	assert_true(report.online);
}

#define ON_A_BOARD(test) cmocka_unit_test_setup_teardown(test, make_board, free_board)

int main(void)
{
	const struct CMUnitTest tests[] = {
		ON_A_BOARD(only_the_latest_order_goes_out),
		ON_A_BOARD(a_chip_that_has_failed_is_tried_again_after_a_second),
		ON_A_BOARD(a_chip_that_fails_its_check_gets_every_frame),
		ON_A_BOARD(the_watchdog_fires_only_when_the_feeds_end),
		ON_A_BOARD(the_watchdog_follows_a_new_setup),
		ON_A_BOARD(a_backlight_that_fails_is_named_and_stops_no_frame),
		ON_A_BOARD(a_parked_chip_is_left_alone_with_its_watchdog_off),
		ON_A_BOARD(a_slow_bus_is_not_a_stuck_one),
		cmocka_unit_test(progress_is_measured_across_the_wrap_of_its_clock),
		ON_A_BOARD(an_outage_between_two_reports_is_in_the_second),
		ON_A_BOARD(no_key_event_is_dropped_while_the_reports_are_not_read),
		ON_A_BOARD(an_unplugged_adapter_is_closed_even_if_no_transfer_fails),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
