/* SPDX-License-Identifier: MIT */
#include "driven.h"

static void assert_mode(const char *setup, const char *mode)
{
	struct chip_config config;
	struct error error;

	assert_int_equal(driven_configure(&config, setup, &error), 0);
	assert_string_equal(config.traits.mode, mode);
}

static void assert_refused(const char *setup, const char *words)
{
	struct chip_config config;
	struct error error;

	assert_int_equal(driven_configure(&config, setup, &error), -EINVAL);
	assert_contains(error.message, words);
}

TEST(types_are_found_by_name_or_alias_in_any_case)
{
	static const char *const pairs[][2] = {
		{ "HG1620B", "hg1620b" },  { "tm1628", "hg1628" },   { "FD628", "hg1628" },
		{ "pt6964", "hg1628" },	   { "AiP1628", "hg1628" },  { "tm1618", "hg1618" },
		{ "ht16k23", "fzh1643" },  { "ht16c23", "tm16c23" }, { "ht1621b", "ht1621" },
		{ "zlg7289a", "zlg7289" }, { "fd650", "tm1650" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++)
		assert_string_equal(chip_type_reported(chip_type_find(pairs[i][0])), pairs[i][1]);
	assert_null(chip_type_find("hg162"));
}

TEST(the_modes_are_those_of_the_datasheets)
{
	assert_refused("hg1616 mode=7x10", "auto, 4x7");
	assert_refused("hg1618 mode=7x10", "auto, 4x8, 5x7, 6x6, 7x5");
	assert_refused("hg1620 mode=7x10", "auto, 4x10, 5x9, 6x8");
	assert_refused("hg1620b mode=7x10", "auto, 4x9, 5x8, 6x7, 7x6");
	assert_refused("hg1628 mode=4x8", "auto, 4x13, 5x12, 6x11, 7x10");
	assert_refused("hg1630 mode=7x10", "auto, 4x8, 5x7");
	assert_refused("fd620 mode=7x10", "auto, 4x8, 5x7");
	assert_refused("tm1638 mode=7x10", "auto, 8x10");
	assert_refused("tm16c23 mode=35x8", "auto, 55x4, 51x8");
	assert_refused("tm16c23 package=lqfp48 mode=55x4", "auto, 35x8");
}

TEST(the_mode_follows_the_layout)
{
	assert_mode("hg1628 1:1 4:14", "4x13");
	assert_mode("hg1628 1:13 5:1", "5x12");
	assert_mode("hg1628 7:1", "7x10");
	assert_mode("hg1628 1:1 mode=6x11", "6x11");
	assert_mode("fzh1643 3:19", "20x4");
	assert_mode("fzh1643 4:0", "16x8");
	assert_mode("tm16c23 0:0", "55x4");
	assert_mode("tm16c23 4:4", "51x8");
	assert_mode("ht1621 0:0", "32x2");
	assert_mode("ht1621 2:0", "32x3");
}

TEST(without_a_layout_the_usual_mode_is_taken)
{
	assert_mode("hg1628", "7x10");
	assert_mode("ht1621", "32x4");
	assert_mode("fzh1643", "20x4");
	assert_mode("tm16c23", "55x4");
}

TEST(when_no_mode_fits_the_nearest_is_taken)
{
	assert_mode("hg1628 1:14 7:1 7:2", "7x10");
	assert_mode("hg1628 1:14 2:14 7:1", "4x13");
}

TEST(int_takes_a_segment_and_a_key)
{
	struct chip_config config;
	struct error error;

	assert_int_equal(driven_configure(&config, "fzh1643 int", &error), 0);
	assert_int_equal(config.traits.positions.row[3], 0x7ffff);
	assert_int_equal(config.traits.keys, 0x7ffff);
	assert_contains(config.traits.caveat, "SEG19/K19");
	assert_int_equal(driven_configure(&config, "fzh1643 int 7:0", &error), 0);
	assert_int_equal(config.traits.positions.row[7], 0x7fff);
	assert_int_equal(config.traits.keys, 0x7fff);
}

TEST(options_that_cannot_work_are_refused)
{
	assert_refused("ht1621 timebase=8", "needs irq");
	assert_refused("ht1621 irq timebase=3", "1, 2, 4");
	assert_refused("ht1621 irq watchdog=3000", "4s, 2s");
	assert_refused("ht1621 irq timebase=1 watchdog=4000", "keep one");
	assert_refused("tm16c23 frame_rate=100", "80Hz or 160Hz");
}

TEST(each_chip_has_the_keys_of_its_datasheet)
{
	static const struct {
		const char *chip;
		unsigned keys;
	} counts[] = {
		{ "hg1616", 0 },   { "hg1618", 5 },  { "hg1620", 0 },  { "hg1620b", 6 },
		{ "hg1628", 20 },  { "hg1630", 7 },  { "fd620", 7 },   { "tm1638", 24 },
		{ "fzh1643", 20 }, { "tm16c23", 0 }, { "ht1621", 0 },  { "zlg7289", 64 },
		{ "tm1637", 16 },  { "hbs658", 8 },  { "tm1650", 28 }, { "fd6551", 0 },
		{ "ht16k33", 39 },
	};
	char name[KEY_NAME_MAX];

	for (size_t i = 0; i < ARRAY_SIZE(counts); i++) {
		unsigned keys = 0;

		for (unsigned key = 0; key <= CHIP_KEYS_MAX; key++)
			keys += chip_key_name(chip_type_find(counts[i].chip), key, name);
		assert_int_equal(keys, counts[i].keys);
	}
}

static bool can_blink(const char *setup, const char *blink, uint32_t ms)
{
	const struct bitmap blinking = positions(blink);
	const struct frame frame = { positions("0:4 0:5 1:4"), bitmap_fold(&blinking),
				     .blink_ms = ms };
	struct chip_config config;
	struct error error;

	assert_int_equal(driven_configure(&config, setup, &error), 0);
	return chip_can_blink(&config, &frame);
}

TEST(a_chip_blinks_by_itself_only_where_that_is_exact)
{
	assert_true(can_blink("tm16c23", "0:4 0:5 1:4", 500));
	assert_true(can_blink("ht16k33", "0:4 0:5 1:4", 2000));
	assert_false(can_blink("tm16c23", "0:4 0:5 1:4", 700));
	assert_false(can_blink("tm16c23", "0:4 0:5", 1000));
	assert_true(can_blink("zlg7289", "0:4 0:5", 1000));
	assert_false(can_blink("zlg7289", "0:4", 1000));
	assert_false(can_blink("zlg7289", "0:4 0:5", 3000));
	assert_false(can_blink("ht1621", "0:4 0:5 1:4", 1000));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(types_are_found_by_name_or_alias_in_any_case),
		cmocka_unit_test(the_modes_are_those_of_the_datasheets),
		cmocka_unit_test(the_mode_follows_the_layout),
		cmocka_unit_test(without_a_layout_the_usual_mode_is_taken),
		cmocka_unit_test(when_no_mode_fits_the_nearest_is_taken),
		cmocka_unit_test(int_takes_a_segment_and_a_key),
		cmocka_unit_test(options_that_cannot_work_are_refused),
		cmocka_unit_test(each_chip_has_the_keys_of_its_datasheet),
		cmocka_unit_test(a_chip_blinks_by_itself_only_where_that_is_exact),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
