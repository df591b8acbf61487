/* SPDX-License-Identifier: MIT */
#include "driven.h"

TEST(start_sets_the_modes_first_and_the_display_last)
{
	struct driven driven;

	driven_start(&driven, "tm16c23 mode=51x8 frame_rate=160");
	assert_contains(tap_bytes(driven.tap, false), "7c 82 03|7c 86 01|7c 80 00 00 ");
	assert_contains(tap_bytes(driven.tap, false), "|7c 80 00|7d ff ");
	assert_contains(tap_bytes(driven.tap, false), " ff|7c 8a 30|7c 88 00|7c 84 03|");
	driven_close(&driven);

	driven_start(&driven, "tm16c23 bias=1/4");
	assert_contains(tap_bytes(driven.tap, false), "7c 82 01|7c 86 00|");
	driven_close(&driven);
}

TEST(one_digit_takes_36_pulses)
{
	struct driven driven;

	driven_start(&driven, "tm16c23");
	assert_int_equal(driven_show(&driven, "0:52 3:53"), 36);
	assert_sent_msb(&driven, "7c 80 1a 81|");
	driven_close(&driven);
}

TEST(with_eight_commons_ram_runs_from_seg4_to_seg54)
{
	struct driven driven;

	driven_start(&driven, "tm16c23 mode=51x8");
	driven_show(&driven, "0:4 7:54");
	assert_sent_msb(&driven, "7c 80 00 01|7c 80 32 80|");
	driven_close(&driven);
}

TEST(the_least_contrast_is_level_15_and_off_stops_the_clock_and_the_follower)
{
	struct driven driven;

	driven_start(&driven, "tm16c23");
	driven.frame.brightness = 0;
	driven_update(&driven);
	assert_sent_msb(&driven, "7c 8a 3f|");
	driven.frame.power = false;
	driven_update(&driven);
	assert_sent_msb(&driven, "7c 84 00|7c 8a 30|");
	driven_close(&driven);
}

TEST(the_three_blink_rates)
{
	static const char *const sent[] = { "7c 88 01|", "7c 88 02|", "7c 88 03|" };
	struct driven driven;

	driven_start(&driven, "tm16c23");
	driven_show(&driven, "0:0");
	driven.frame.blink = bitmap_fold(&driven.frame.lit);
	for (size_t i = 0; i < ARRAY_SIZE(sent); i++) {
		driven.frame.blink_ms = 500U << i;
		driven_update(&driven);
		assert_sent_msb(&driven, sent[i]);
	}
	driven_close(&driven);
}

TEST(a_chip_that_needs_the_scl_pulse_gets_advice_on_a_controller)
{
	struct driven driven;

	driven_open(&driven, "tm16c23 i2c");
	driven.tap->adapter_pulses = false;
	driven_fault(&driven, SIM_ABSENT, true);
	assert_int_equal(chip_start(driven.chip, &driven.frame), -ENXIO);
	assert_contains(chip_error(driven.chip)->message, "no acknowledge from address 0x3e");

	driven.tap->adapter_pulses = true;
	driven_fault(&driven, SIM_ABSENT, false);
	assert_int_equal(driven_restart(&driven), 0);
	driven_fault(&driven, SIM_NAK, true);
	assert_int_equal(chip_refresh(driven.chip), -ENXIO);
	assert_contains(chip_error(driven.chip)->message, "give scl and sda");
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(start_sets_the_modes_first_and_the_display_last),
		cmocka_unit_test(one_digit_takes_36_pulses),
		cmocka_unit_test(with_eight_commons_ram_runs_from_seg4_to_seg54),
		cmocka_unit_test(
			the_least_contrast_is_level_15_and_off_stops_the_clock_and_the_follower),
		cmocka_unit_test(the_three_blink_rates),
		cmocka_unit_test(a_chip_that_needs_the_scl_pulse_gets_advice_on_a_controller),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
