/* SPDX-License-Identifier: MIT */
#include "driven.h"

TEST(tm1650_shows_the_datasheets_1234)
{
	struct driven driven;

	driven_start(&driven, "tm1650");
	assert_contains(tap_bytes(driven.tap, false), "68 00|6a 00|6c 00|6e 00|48 01|");
	driven_show(&driven, "1:2 1:3 2:1 2:2 2:4 2:5 2:7 3:1 3:2 3:3 3:4 3:7 4:2 4:3 4:6 4:7");
	assert_sent_msb(&driven, "68 06|6a 5b|6c 4f|6e 66|");
	driven_close(&driven);
}

TEST(tm1650_has_a_code_for_ki1_with_ki2)
{
	struct driven driven;

	driven_start(&driven, "tm1650");
	driven_press(&driven, "dig3ki1", true);
	driven_press(&driven, "dig3ki2", true);
	assert_int_equal(driven_scan(&driven),
			 driven_key(&driven, "dig3ki1") | driven_key(&driven, "dig3ki2"));
	assert_sent_msb(&driven, "4f ff|4f ff|");
	assert_int_equal(driven_scan(&driven),
			 driven_key(&driven, "dig3ki1") | driven_key(&driven, "dig3ki2"));
	assert_sent_msb(&driven, "4f ff|");
	driven_close(&driven);
}

TEST(fd6551_shows_the_datasheets_e_on_dig3)
{
	struct driven driven;

	driven_start(&driven, "fd6551");
	driven_show(&driven, "4:1 4:4 4:5 4:6 4:7");
	assert_sent_msb(&driven, "6c 79|");
	driven_close(&driven);
}

TEST(the_dimmest_level)
{
	static const char *const cases[][2] = {
		{ "tm1650", "48 11|" },
		{ "fd655", "48 21|" },
		{ "fd6551", "48 0f|" },
		{ "ht16k33", "e0 e0|" },
	};
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		driven_start(&driven, cases[i][0]);
		driven.frame.brightness = 0;
		driven_update(&driven);
		assert_sent_msb(&driven, cases[i][1]);
		driven_close(&driven);
	}
}

TEST(tm1637_and_hbs658_send_the_lowest_bit_first)
{
	struct driven driven;

	driven_start(&driven, "tm1637");
	assert_sent_lsb(&driven, "40|c0 00 00 00 00 00 00|8f|");
	driven_show(&driven, "6:1 6:2");
	assert_sent_lsb(&driven, "40|c5 03|");
	driven_scan(&driven);
	assert_sent_lsb(&driven, "42 ff|");
	driven_close(&driven);

	driven_start(&driven, "hbs658");
	assert_sent_lsb(&driven, "40|c0 00 00 00 00 00|8f|");
	driven_close(&driven);
}

TEST(tm1640_has_sixteen_grids_and_no_ninth_clock)
{
	struct driven driven;

	driven_start(&driven, "tm1640");
	assert_sent_lsb(&driven, "40|c0 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00|8f|");
	assert_int_equal(driven_show(&driven, "16:1 16:8"), 24);
	assert_sent_lsb(&driven, "40|cf 81|");
	driven_close(&driven);
}

TEST(ht16k33_starts_blinks_and_stands_by)
{
	struct driven driven;

	driven_start(&driven, "ht16k33");
	assert_contains(tap_bytes(driven.tap, false), "|e0 a0|e0 ef|e0 81|");
	driven_show(&driven, "7:15");
	assert_sent_msb(&driven, "e0 0f 80|");
	driven.frame.blink = bitmap_fold(&driven.frame.lit);
	driven.frame.blink_ms = 1000;
	driven_update(&driven);
	assert_sent_msb(&driven, "e0 85|");
	driven.frame.power = false;
	driven_update(&driven);
	assert_sent_msb(&driven, "e0 84|e0 20|");
	driven.frame.blink = (struct matrix){ 0 };
	driven_show(&driven, "7:14");
	assert_sent_msb(&driven, "");
	driven.frame.power = true;
	driven_update(&driven);
	assert_sent_msb(&driven, "e0 21|e0 0f 40|e0 81|");
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(tm1650_shows_the_datasheets_1234),
		cmocka_unit_test(tm1650_has_a_code_for_ki1_with_ki2),
		cmocka_unit_test(fd6551_shows_the_datasheets_e_on_dig3),
		cmocka_unit_test(the_dimmest_level),
		cmocka_unit_test(tm1637_and_hbs658_send_the_lowest_bit_first),
		cmocka_unit_test(tm1640_has_sixteen_grids_and_no_ninth_clock),
		cmocka_unit_test(ht16k33_starts_blinks_and_stands_by),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
