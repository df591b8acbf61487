/* SPDX-License-Identifier: MIT */
#include "driven.h"

TEST(start_sets_the_modes_first_and_the_display_last)
{
	struct driven driven;

	driven_start(&driven, "fzh1643 int int_active=high mode=16x8 scan_period=2");
	assert_contains(tap_bytes(driven.tap, false), "e6 a7|e6 fa|e6 00 00 00 ");
	assert_contains(tap_bytes(driven.tap, false), " ff|e6 83|");
	driven_close(&driven);
}

TEST(one_digit_takes_27_pulses)
{
	struct driven driven;

	driven_start(&driven, "fzh1643");
	assert_int_equal(driven_show(&driven, "0:18 3:19"), 27);
	assert_sent_msb(&driven, "e6 09 81|");
	driven_close(&driven);

	driven_start(&driven, "fzh1643 mode=16x8");
	assert_int_equal(driven_show(&driven, "0:15 6:15"), 27);
	assert_sent_msb(&driven, "e6 0f 41|");
	driven_close(&driven);
}

TEST(off_is_standby_unless_keys_are_wanted)
{
	struct driven driven;

	driven_start(&driven, "fzh1643");
	driven.frame.power = false;
	driven_update(&driven);
	assert_sent_msb(&driven, "e6 80|");
	driven_scan(&driven);
	assert_sent_msb(&driven, "e6 81|e6 20|e7 ff ff ff|e6 30|e7 ff|");
	chip_ignore_keys(driven.chip);
	driven_update(&driven);
	assert_sent_msb(&driven, "e6 80|");
	driven_close(&driven);
}

TEST(a_healthy_chip_is_compared_and_a_damaged_one_reported)
{
	struct driven driven;

	driven_start(&driven, "fzh1643");
	tap_clear(driven.tap);
	assert_int_equal(chip_refresh(driven.chip), 0);
	assert_contains(tap_bytes(driven.tap, false),
			"e6 00|e7 ff ff ff ff ff ff ff ff ff ff|e6 83|");
	driven_fault(&driven, SIM_BROWNOUT, true);
	driven_wait(&driven, 100);
	assert_int_equal(chip_refresh(driven.chip), 1);
	driven_close(&driven);
}

TEST(with_int_an_idle_keypad_costs_nothing_and_a_press_gives_an_edge)
{
	struct driven driven;
	struct edges edges;

	driven_start(&driven, "fzh1643 int");
	assert_true(chip_edge_fd(driven.chip) >= 0);
	assert_int_equal(driven_scan(&driven), 0);
	assert_int_equal(chip_take_edges(driven.chip, &edges), 0);
	assert_int_equal(driven_scan(&driven), 0);
	assert_sent_msb(&driven, "");
	driven_press(&driven, "k17", true);
	assert_int_equal(chip_take_edges(driven.chip, &edges), 0);
	assert_int_equal(edges.falling, 1);
	assert_int_equal(driven_scan(&driven), 1 << 17);
	assert_sent_msb(&driven, "e6 20|e7 ff ff ff|");
	driven_close(&driven);
}

TEST(a_long_press_is_never_seen_to_end_however_often_it_is_read)
{
	static const char *const setups[] = { "fzh1643", "fzh1643 int scan_period=7", "ht16k33" };
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(setups); i++) {
		const char *key = i < 2 ? "k3" : "ks0k4";

		driven_start(&driven, setups[i]);
		assert_int_equal(driven_scan(&driven), 0);
		driven_press(&driven, key, true);
		for (uint32_t step = 0; step < 200; step++) {
			assert_int_equal(driven_scan(&driven), 1 << 3);
			if (step % 50 == 0)
				assert_int_equal(chip_refresh(driven.chip), 0);
			driven_wait(&driven, step == 100 ? 1000 : step % 30);
		}
		driven_press(&driven, key, false);
		assert_int_equal(driven_settled_keys(&driven), 0);
		driven_close(&driven);
	}
}

TEST(a_press_that_nobody_asked_about_is_forgotten)
{
	struct driven driven;
	struct edges edges;

	driven_start(&driven, "fzh1643 int");
	assert_int_equal(chip_take_edges(driven.chip, &edges), 0);
	driven_press(&driven, "k3", true);
	driven_press(&driven, "k3", false);
	assert_int_equal(chip_take_edges(driven.chip, &edges), 0);
	assert_int_equal(edges.falling, 1);
	assert_int_equal(driven_scan(&driven), 0);
	driven_close(&driven);
}

TEST(int_stuck_inactive_shows_after_a_press_and_until_it_is_mended)
{
	struct driven driven;

	driven_start(&driven, "fzh1643 int");
	driven_fault(&driven, SIM_IRQ_HIGH, true);
	driven_press(&driven, "k3", true);
	driven_press(&driven, "k3", false);
	assert_int_equal(chip_refresh(driven.chip), -EIO);
	assert_contains(chip_error(driven.chip)->message, "int line is stuck high");
	assert_int_equal(driven_restart(&driven), -EIO);
	assert_int_equal(driven_restart(&driven), -EIO);
	driven_fault(&driven, SIM_IRQ_HIGH, false);
	assert_int_equal(driven_restart(&driven), 0);
	assert_int_equal(driven_scan(&driven), 0);
	driven_close(&driven);
}

TEST(an_adapter_that_went_away_is_opened_again)
{
	struct driven driven;

	driven_start(&driven, "fzh1643 i2c");
	driven.tap->adapter_missing = true;
	assert_int_equal(driven_restart(&driven), -ENOENT);
	assert_int_equal(chip_start(driven.chip, &driven.frame), -ENODEV);
	assert_contains(chip_error(driven.chip)->message, "no adapter 1");
	driven.tap->adapter_missing = false;
	assert_int_equal(driven_restart(&driven), 0);
	driven_show(&driven, "1:1");
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(start_sets_the_modes_first_and_the_display_last),
		cmocka_unit_test(one_digit_takes_27_pulses),
		cmocka_unit_test(off_is_standby_unless_keys_are_wanted),
		cmocka_unit_test(a_healthy_chip_is_compared_and_a_damaged_one_reported),
		cmocka_unit_test(with_int_an_idle_keypad_costs_nothing_and_a_press_gives_an_edge),
		cmocka_unit_test(a_long_press_is_never_seen_to_end_however_often_it_is_read),
		cmocka_unit_test(a_press_that_nobody_asked_about_is_forgotten),
		cmocka_unit_test(int_stuck_inactive_shows_after_a_press_and_until_it_is_mended),
		cmocka_unit_test(an_adapter_that_went_away_is_opened_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
