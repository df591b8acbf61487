/* SPDX-License-Identifier: MIT */
/* These chips and boards depart from their datasheets as real ones do. */
#include "driven.h"

#define PICTURE "1:4 2:5 3:6"
#define OTHER_PICTURE "1:5 2:5 3:7"

static const char *const two_wire_chips[] = { "tm1637", "hbs658",  "tm1650",  "fd650",	"fd655",
					      "fd6551", "ht16k33", "fzh1643", "tm16c23" };

static void open_with(struct driven *driven, const char *chip, const char *options,
		      enum sim_quirk quirk)
{
	char setup[80];

	snprintf(setup, sizeof(setup), "%s%s%s", chip, options[0] ? " " : "", options);
	driven_open(driven, setup);
	driven_quirk(driven, quirk);
	driven->frame.lit = positions(PICTURE);
}

static void assert_works(struct driven *driven)
{
	assert_ok(driven, chip_start(driven->chip, &driven->frame));
	driven_assert_shown(driven);
	driven_show(driven, OTHER_PICTURE);
	assert_int_equal(chip_refresh(driven->chip), 0);
	driven_assert_shown(driven);
}

static void assert_key_works(const struct driven *driven, const char *key)
{
	assert_int_equal(driven_scan(driven), 0);
	driven_press(driven, key, true);
	assert_int_equal(driven_scan(driven), driven_key(driven, key));
	driven_press(driven, key, false);
	assert_int_equal(driven_settled_keys(driven), 0);
}

/* Makes enough scans for the driver to give a chip up, none of which may find a key or fail. */
static void assert_scans_are_harmless(const struct driven *driven)
{
	uint64_t down;

	for (unsigned i = 0; i < 10; i++) {
		const int r = chip_read_keys(driven->chip, UINT64_MAX, &down);

		if (r != -EAGAIN || i == 9)
			assert_ok(driven, r);
		assert_int_equal(down, 0);
	}
}

TEST(an_fd_chip_that_never_acknowledges_is_drawn_and_online)
{
	static const char *const chips[] = { "fd650", "fd655", "fd6551" };
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		open_with(&driven, chips[i], "", SIM_SILENT);
		assert_works(&driven);
		if (driven.config.traits.keys)
			assert_key_works(&driven, "dig2ki3");
		driven_quirk(&driven, SIM_READS_HIGH);
		assert_scans_are_harmless(&driven);
		assert_true(chip_findings(driven.chip).assumed);
		driven_close(&driven);
	}
}

TEST(a_floating_line_is_not_taken_for_an_acknowledge)
{
	struct driven driven;

	open_with(&driven, "fd650", "drive=push-pull", SIM_SILENT);
	driven_quirk(&driven, SIM_NO_PULL_UPS);
	assert_works(&driven);
	assert_true(chip_findings(driven.chip).assumed);
	driven_close(&driven);
}

TEST(an_fd_chip_has_to_acknowledge_if_it_once_did_or_cannot_be_drawn_otherwise)
{
	struct driven driven;

	driven_start(&driven, "fd650");
	assert_false(chip_findings(driven.chip).assumed);
	driven_quirk(&driven, SIM_SILENT);
	assert_int_equal(chip_refresh(driven.chip), -ENXIO);
	driven_close(&driven);

	open_with(&driven, "fd650", "probe=yes", SIM_SILENT);
	assert_int_equal(chip_start(driven.chip, &driven.frame), -ENXIO);
	driven_close(&driven);

	open_with(&driven, "fd650", "i2c", SIM_SILENT);
	assert_int_equal(chip_start(driven.chip, &driven.frame), -ENXIO);
	assert_contains(chip_error(driven.chip)->message, "give scl and sda");
	driven_close(&driven);
}

static const char *const checked_chips[] = {
	"hg1628",    "hg1616",	    "tm1638",	   "ht1621",  "tm1640",
	"ht1621 rd", "zlg7289 key", "zlg7289",	   "tm1637",  "tm1650",
	"ht16k33",   "ht16k33 int", "fzh1643 int", "fzh1643", "tm16c23",
};

TEST(every_frame_is_sent_though_the_checks_fail)
{
	struct driven driven;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(checked_chips); i++) {
		open_with(&driven, checked_chips[i / 2], "",
			  i % 2 ? SIM_READS_HIGH : SIM_READS_LOW);
		assert_true(chip_start(driven.chip, &driven.frame) < 0);
		driven_assert_shown(&driven);
		driven.frame.lit = positions(OTHER_PICTURE);
		chip_update(driven.chip, &driven.frame);
		driven_assert_shown(&driven);

		const uint32_t blankings = driven_look(&driven).blankings;

		assert_true(driven_restart(&driven) < 0);
		assert_true(chip_refresh(driven.chip) < 0);
		driven_assert_shown(&driven);
		assert_int_equal(driven_look(&driven).blankings, blankings);
		driven_close(&driven);
	}
}

TEST(without_probe_no_check_fails_even_with_keys_in_use)
{
	struct driven driven;

	for (size_t i = 0; i < 2 * ARRAY_SIZE(checked_chips); i++) {
		open_with(&driven, checked_chips[i / 2], "probe=no",
			  i % 2 ? SIM_READS_HIGH : SIM_READS_LOW);
		assert_works(&driven);
		assert_scans_are_harmless(&driven);
		assert_works(&driven);
		driven_close(&driven);
	}
}

TEST(without_probe_keys_are_still_read)
{
	static const char *const cases[][2] = {
		{ "tm1637", "ks3k2" }, { "tm1650", "dig2ki3" }, { "ht16k33", "ks1k2" },
		{ "fzh1643", "k3" },   { "hg1628", "ks8k2" },	{ "zlg7289", "s0" },
	};
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		open_with(&driven, cases[i][0], "probe=no", SIM_SILENT);
		assert_works(&driven);
		assert_key_works(&driven, cases[i][1]);
		driven_close(&driven);
	}
}

TEST(the_spare_key_bits_of_an_fd628_or_pt6964_mean_nothing)
{
	static const char *const chips[] = { "fd628", "pt6964" };
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(chips); i++) {
		driven_open(&driven, chips[i]);
		assert_works(&driven);
		assert_key_works(&driven, "ks10k2");
		driven_fault(&driven, SIM_ABSENT, true);
		assert_scans_are_harmless(&driven);
		driven_close(&driven);
	}
}

static void hold(const struct driven *driven, uint64_t keys)
{
	for (uint32_t step = 0; step < 60; step++) {
		assert_int_equal(driven_scan(driven), keys);
		driven_wait(driven, step % 31);
	}
}

TEST(a_held_key_stays_down_though_the_flag_rises_once)
{
	static const char *const cases[][3] = {
		{ "ht16k33", "ks0k4", "ks2k1" },
		{ "ht16k33 int", "ks0k4", "ks2k1" },
		{ "fzh1643", "k3", "k9" },
		{ "fzh1643 int", "k3", "k9" },
	};
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		open_with(&driven, cases[i][0], "", SIM_FLAG_ONCE);
		assert_works(&driven);

		const uint64_t first = driven_key(&driven, cases[i][1]);

		assert_int_equal(driven_scan(&driven), 0);
		driven_press(&driven, cases[i][1], true);
		hold(&driven, first);
		driven_press(&driven, cases[i][2], true);
		hold(&driven, first | driven_key(&driven, cases[i][2]));
		driven_press(&driven, cases[i][2], false);
		assert_int_equal(driven_settled_keys(&driven), first);

		/* Starting afresh clears the flag, which will not rise again for this key. */
		chip_ignore_keys(driven.chip);
		assert_ok(&driven, driven_restart(&driven));
		hold(&driven, first);
		driven_press(&driven, cases[i][1], false);
		assert_int_equal(driven_settled_keys(&driven), 0);
		assert_key_works(&driven, cases[i][2]);
		driven_close(&driven);
	}
}

TEST(two_tm1637s_share_a_clock)
{
	struct driven first;
	struct driven second;

	driven_start(&first, "tm1637");
	driven_open_beside(&second, &first, "tm1637");
	assert_true(line_spec_equal(&first.config.line[PIN_SCL], &second.config.line[PIN_SCL]));
	driven_show(&first, PICTURE);
	assert_works(&second);
	assert_key_works(&first, "ks3k2");
	assert_key_works(&second, "ks1k1");
	driven_assert_shown(&first);
	driven_close(&second);
	driven_close(&first);
}

TEST(lines_without_pull_ups_need_push_pull_and_the_error_says_so)
{
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(two_wire_chips); i++) {
		/* A chip that is read back needs a pull-up for that, or else no probing. */
		const bool read_back = i >= 6;

		open_with(&driven, two_wire_chips[i], "", SIM_NO_PULL_UPS);
		assert_true(chip_start(driven.chip, &driven.frame) < 0);
		assert_contains(chip_error(driven.chip)->message, "drive = push-pull");
		driven_close(&driven);

		open_with(&driven, two_wire_chips[i],
			  read_back ? "drive=push-pull probe=no" : "drive=push-pull",
			  SIM_NO_PULL_UPS);
		assert_works(&driven);
		driven_close(&driven);
	}
}

TEST(a_tm1637_may_have_its_key_bits_ready_only_while_the_clock_is_high)
{
	struct driven driven;

	open_with(&driven, "tm1637", "", SIM_LATE_BITS);
	assert_works(&driven);
	assert_key_works(&driven, "ks3k2");
	driven_close(&driven);
}

TEST(lines_with_10_nf_get_the_slowest_rate_at_once)
{
	static const char *const drives[] = { "", "drive=push-pull" };
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(drives); i++) {
		open_with(&driven, "tm1637", drives[i], SIM_SLOW_LINES);
		assert_works(&driven);
		assert_key_works(&driven, "ks3k2");
		assert_int_equal(chip_take_glitches(driven.chip), 0);
		assert_int_equal(chip_findings(driven.chip).auto_hz, 4000);
		driven_close(&driven);
	}
}

static uint64_t refresh_ms(const struct driven *driven)
{
	const uint64_t before = driven_now(driven);

	assert_int_equal(chip_refresh(driven->chip), 0);
	return (driven_now(driven) - before) / NS_PER_MS;
}

TEST(quick_lines_get_a_quick_rate_unless_one_is_set)
{
	struct driven driven;

	/* A refresh is 81 clock pulses, and three each of START and STOP. */
	driven_start(&driven, "tm1637");
	assert_in_range(refresh_ms(&driven), 1, 2);
	assert_int_equal(chip_findings(driven.chip).auto_hz, 50000);
	driven_close(&driven);

	driven_start(&driven, "tm1637 write_speed=4000");
	assert_in_range(refresh_ms(&driven), 20, 25);
	assert_int_equal(chip_findings(driven.chip).auto_hz, 0);
	driven_close(&driven);
}

TEST(an_error_brings_the_slowest_rate_and_the_frame_arrives)
{
	struct driven driven;

	driven_start(&driven, "tm1637");
	/* A fault has to excuse what the chip makes of the transfer that is too fast. */
	driven_fault(&driven, SIM_BROWNOUT, true);
	driven_quirk(&driven, SIM_SLOW_LINES);
	driven_show(&driven, PICTURE);
	assert_int_equal(chip_findings(driven.chip).auto_hz, 4000);
	assert_int_equal(chip_take_glitches(driven.chip), 1);
	assert_in_range(refresh_ms(&driven), 20, 25);
	driven_close(&driven);
}

TEST(a_chip_that_was_away_gets_the_quick_rate_back)
{
	struct driven driven;

	driven_start(&driven, "tm1637");
	driven_fault(&driven, SIM_ABSENT, true);
	assert_int_equal(chip_refresh(driven.chip), -ENXIO);
	driven_fault(&driven, SIM_ABSENT, false);
	assert_ok(&driven, driven_restart(&driven));
	assert_int_equal(chip_findings(driven.chip).auto_hz, 50000);
	driven_close(&driven);
}

TEST(an_ht16c23_has_seg55_and_ram_up_to_33h)
{
	struct driven driven;

	driven_start(&driven, "ht16c23 7:55");
	assert_string_equal(driven.config.traits.mode, "52x8");
	driven_show(&driven, "7:55");
	assert_sent_msb(&driven, "7c 80 33 80|");
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_fd_chip_that_never_acknowledges_is_drawn_and_online),
		cmocka_unit_test(a_floating_line_is_not_taken_for_an_acknowledge),
		cmocka_unit_test(
			an_fd_chip_has_to_acknowledge_if_it_once_did_or_cannot_be_drawn_otherwise),
		cmocka_unit_test(every_frame_is_sent_though_the_checks_fail),
		cmocka_unit_test(without_probe_no_check_fails_even_with_keys_in_use),
		cmocka_unit_test(without_probe_keys_are_still_read),
		cmocka_unit_test(the_spare_key_bits_of_an_fd628_or_pt6964_mean_nothing),
		cmocka_unit_test(a_held_key_stays_down_though_the_flag_rises_once),
		cmocka_unit_test(two_tm1637s_share_a_clock),
		cmocka_unit_test(lines_without_pull_ups_need_push_pull_and_the_error_says_so),
		cmocka_unit_test(a_tm1637_may_have_its_key_bits_ready_only_while_the_clock_is_high),
		cmocka_unit_test(lines_with_10_nf_get_the_slowest_rate_at_once),
		cmocka_unit_test(quick_lines_get_a_quick_rate_unless_one_is_set),
		cmocka_unit_test(an_error_brings_the_slowest_rate_and_the_frame_arrives),
		cmocka_unit_test(a_chip_that_was_away_gets_the_quick_rate_back),
		cmocka_unit_test(an_ht16c23_has_seg55_and_ram_up_to_33h),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
