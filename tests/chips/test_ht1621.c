/* SPDX-License-Identifier: MIT */
#include "driven.h"

/* Spaces are for the reader. */
static void assert_bits_include(const struct driven *driven, const char *spaced)
{
	char bits[256] = "";

	for (size_t length = 0; *spaced; spaced++) {
		if (*spaced != ' ')
			bits[length++] = *spaced;
	}
	assert_contains(driven->tap->bits, bits);
}

TEST(bias_commons_and_oscillator)
{
	static const char *const cases[][2] = {
		{ "ht1621", "0001 1000 0  0010 1001 0" },
		{ "ht1621 mode=32x3 bias=1/2 oscillator=crystal", "0001 0100 0  0010 0100 0" },
		{ "ht1621 mode=32x2 oscillator=external", "0001 1100 0  0010 0001 0" },
	};
	struct driven driven;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		driven_start(&driven, cases[i][0]);
		assert_bits_include(&driven, cases[i][1]);
		driven_close(&driven);
	}
}

TEST(six_digits_take_57_pulses_and_one_takes_17)
{
	/* This is "123456" on the common six-digit module, by address. */
	static const uint8_t nibbles[] = { 0xa, 0xf, 0xa, 0xd, 6, 0xc, 0xe, 5, 0xc, 7, 6, 0 };
	struct driven driven;

	driven_start(&driven, "ht1621");
	driven_show(&driven, "0:11");
	driven.frame.lit = (struct bitmap){ 0 };
	for (unsigned bit = 0; bit < 4 * sizeof(nibbles); bit++)
		driven.frame.lit.row[bit % 4] |= (uint64_t)(nibbles[bit / 4] >> bit % 4 & 1)
						 << bit / 4;
	assert_int_equal(driven_update(&driven), 57);
	assert_bits_include(&driven, "101 000000 0101 1111 0101 1011 0110 0011 0111 1010 0011 1110 "
				     "0110 0000|");

	driven.frame.lit.row[2] ^= 3 << 4;
	assert_int_equal(driven_update(&driven), 17);
	assert_bits_include(&driven, "101 000100 0100 0001|");
	driven_close(&driven);
}

TEST(off_is_power_down_but_a_beep_still_sounds)
{
	struct driven driven;

	driven_start(&driven, "ht1621");
	driven.frame.power = false;
	driven_update(&driven);
	assert_bits_include(&driven, "100 0000 0010 0  0000 0000 0|");
	driven.frame.tone_hz = 4000;
	driven_update(&driven);
	assert_bits_include(&driven, "100 0000 0001 0  0100 0000 0  0000 1001 0|");
	driven.frame.tone_hz = 2000;
	driven_update(&driven);
	assert_bits_include(&driven, "100 0110 0000 0  0000 1001 0|");
	chip_close(take(driven.chip));
	assert_int_equal(driven_look(&driven).tone_hz, 0);
	driven_close(&driven);
}

TEST(with_rd_damage_is_reported)
{
	struct driven driven;

	driven_start(&driven, "ht1621 rd");
	tap_clear(driven.tap);
	assert_int_equal(chip_refresh(driven.chip), 0);
	assert_bits_include(&driven, "|110 000000|100");
	driven_fault(&driven, SIM_BROWNOUT, true);
	assert_int_equal(chip_refresh(driven.chip), 1);
	driven_close(&driven);
}

static uint32_t count_ticks(const struct driven *driven, uint32_t ms)
{
	struct edges edges;

	driven_wait(driven, ms);
	assert_int_equal(chip_take_edges(driven->chip, &edges), 0);
	return edges.falling;
}

TEST(the_time_base_keeps_its_rate_through_refreshes_and_power_off)
{
	struct driven driven;
	char setup[32];

	for (uint32_t hz = 1; hz <= 128; hz *= 2) {
		uint32_t ticks = 0;

		snprintf(setup, sizeof(setup), "ht1621 irq timebase=%u", hz);
		driven_start(&driven, setup);

		const uint64_t started = driven_now(&driven);

		driven.frame.power = false;
		driven_update(&driven);
		for (unsigned i = 0; i < 20; i++) {
			assert_int_equal(chip_refresh(driven.chip), 0);
			ticks += count_ticks(&driven, 300);
		}

		const uint64_t periods = (driven_now(&driven) - started) * hz / NS_PER_S;

		assert_in_range(ticks, periods, periods + 1);
		driven_close(&driven);
	}
}

TEST(ticks_that_wait_to_be_taken_are_no_silence)
{
	struct driven driven;

	driven_start(&driven, "ht1621 irq timebase=8");
	driven_wait(&driven, 1010);
	assert_int_equal(chip_refresh(driven.chip), 0);
	assert_int_equal(count_ticks(&driven, 1), 8);
	driven_close(&driven);
}

TEST(a_silent_time_base_is_restarted_or_reported)
{
	static const enum sim_fault faults[] = { SIM_IRQ_LOW, SIM_IRQ_HIGH, SIM_ABSENT };
	struct driven driven;

	driven_start(&driven, "ht1621 irq timebase=8");
	driven_fault(&driven, SIM_BROWNOUT, true);
	assert_int_equal(count_ticks(&driven, 1000), 0);
	assert_int_equal(chip_refresh(driven.chip), 1);
	assert_int_equal(count_ticks(&driven, 1010), 8);
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		driven_fault(&driven, faults[i], true);
		count_ticks(&driven, 1);
		assert_int_equal(count_ticks(&driven, 1000), 0);
		assert_int_equal(chip_refresh(driven.chip), -EIO);
		assert_int_equal(driven_restart(&driven), -EIO);
		driven_fault(&driven, faults[i], false);
		assert_int_equal(driven_restart(&driven), 0);
	}
	driven_close(&driven);
}

TEST(the_watchdog_fires_only_when_feeding_stops)
{
	struct driven driven;
	char setup[32];

	for (uint32_t ms = 4000; ms >= 31; ms /= 2) {
		snprintf(setup, sizeof(setup), "ht1621 irq watchdog=%u", ms);
		driven_start(&driven, setup);
		for (unsigned i = 0; i < 10; i++) {
			assert_int_equal(count_ticks(&driven, driven.config.traits.feed_ms), 0);
			assert_int_equal(chip_feed(driven.chip), 0);
		}
		assert_int_equal(count_ticks(&driven, ms * 2 / 3), 0);
		assert_int_equal(chip_refresh(driven.chip), 0);
		assert_int_equal(count_ticks(&driven, ms / 2), 1);
		assert_true(driven_look(&driven).watchdog_fired);
		assert_int_equal(chip_take_glitches(driven.chip), 0);
		assert_int_equal(chip_feed(driven.chip), 0);
		assert_int_equal(chip_take_glitches(driven.chip), 1);
		driven_close(&driven);
	}
}

TEST(a_clean_stop_disarms_the_watchdog)
{
	struct driven driven;

	driven_start(&driven, "ht1621 irq watchdog=1000");
	chip_close(take(driven.chip));
	driven_wait(&driven, 5000);
	assert_false(driven_look(&driven).watchdog_fired);
	driven_close(&driven);
}

TEST(a_watchdog_line_that_stays_low_is_a_fault)
{
	struct driven driven;

	driven_start(&driven, "ht1621 irq watchdog=1000");
	driven_fault(&driven, SIM_IRQ_LOW, true);
	assert_int_equal(chip_feed(driven.chip), -EIO);
	assert_int_equal(driven_restart(&driven), -EIO);
	driven_fault(&driven, SIM_IRQ_LOW, false);
	assert_int_equal(driven_restart(&driven), 0);
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(bias_commons_and_oscillator),
		cmocka_unit_test(six_digits_take_57_pulses_and_one_takes_17),
		cmocka_unit_test(off_is_power_down_but_a_beep_still_sounds),
		cmocka_unit_test(with_rd_damage_is_reported),
		cmocka_unit_test(the_time_base_keeps_its_rate_through_refreshes_and_power_off),
		cmocka_unit_test(ticks_that_wait_to_be_taken_are_no_silence),
		cmocka_unit_test(a_silent_time_base_is_restarted_or_reported),
		cmocka_unit_test(the_watchdog_fires_only_when_feeding_stops),
		cmocka_unit_test(a_clean_stop_disarms_the_watchdog),
		cmocka_unit_test(a_watchdog_line_that_stays_low_is_a_fault),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
