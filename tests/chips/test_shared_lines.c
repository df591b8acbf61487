/* SPDX-License-Identifier: MIT */
#include "driven.h"

static const char *const pairs[][2] = {
	{ "hg1628", "tm1638" },
	{ "ht1621 rd", "ht1621 rd" },
	{ "zlg7289 key", "zlg7289" },
	{ "fzh1643 int", "tm16c23" },
	{ "ht16k33", "ht16k33 address=0x71" },
};

static void start_pair(struct driven *first, struct driven *second, const char *const setups[2])
{
	driven_start(first, setups[0]);
	driven_open_beside(second, first, setups[1]);
	assert_ok(second, chip_start(second->chip, &second->frame));
}

TEST(chips_on_shared_lines_keep_their_own_pictures)
{
	struct driven first;
	struct driven second;

	for (size_t i = 0; i < ARRAY_SIZE(pairs); i++) {
		start_pair(&first, &second, pairs[i]);
		driven_show(&first, "1:1 2:2");
		assert_int_equal(chip_refresh(second.chip), 0);
		assert_int_equal(driven_scan(&first), 0);
		driven_show(&second, "1:3 3:4");
		assert_int_equal(driven_scan(&second), 0);
		assert_int_equal(chip_refresh(first.chip), 0);
		driven_assert_shown(&first);
		driven_assert_shown(&second);
		driven_close(&second);
		driven_show(&first, "3:3");
		driven_close(&first);
	}
}

TEST(lines_that_one_chip_takes_again_serve_the_other_too)
{
	struct driven first;
	struct driven second;

	start_pair(&first, &second, pairs[4]);
	driven_fault(&first, SIM_UNPLUGGED, true);
	assert_int_equal(chip_refresh(first.chip), -ENODEV);
	assert_contains(chip_error(first.chip)->message, "lost the sda line sda");
	assert_true(driven_restart(&first) < 0);
	assert_int_equal(chip_refresh(second.chip), -ENODEV);
	driven_fault(&first, SIM_UNPLUGGED, false);
	assert_int_equal(driven_restart(&first), 0);
	driven_show(&second, "1:1");
	driven_close(&second);
	driven_close(&first);
}

TEST(a_line_cannot_idle_both_high_and_low)
{
	struct driven driven;
	struct chip_config config;
	struct chip *chip;
	struct error error;

	driven_start(&driven, "hg1628");
	assert_int_equal(driven_configure(&config, "zlg7289", &error), 0);
	config.line[0] = driven.config.line[0];
	assert_int_equal(chip_open(&driven.tap->board, &config, &chip, &error), -EINVAL);
	assert_contains(error.message, "line clk cannot be shared");
	driven_show(&driven, "1:1");
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(chips_on_shared_lines_keep_their_own_pictures),
		cmocka_unit_test(lines_that_one_chip_takes_again_serve_the_other_too),
		cmocka_unit_test(a_line_cannot_idle_both_high_and_low),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
