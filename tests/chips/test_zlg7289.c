/* SPDX-License-Identifier: MIT */
#include "driven.h"

#define BLANK_DIGITS "90 00|91 00|92 00|93 00|94 00|95 00|96 00|97 00|"

static uint64_t show_digits(struct driven *driven, uint64_t bytes)
{
	for (unsigned i = 0; i < 8; i++)
		driven->frame.lit.row[i] = bytes >> 8 * i & 0xff;
	return driven_update(driven);
}

TEST(start_resets_by_command_or_by_line_and_hides_unused_digits)
{
	struct driven driven;

	driven_start(&driven, "zlg7289");
	assert_sent_msb(&driven, "a4|" BLANK_DIGITS "88 ff|98 ff|");
	driven_close(&driven);

	driven_start(&driven, "zlg7289 reset 0:0 1:0 2:0 3:0");
	assert_sent_msb(&driven, BLANK_DIGITS "88 ff|98 0f|");
	driven_show(&driven, "7:7");
	assert_sent_msb(&driven, "97 80|98 8f|");
	driven_close(&driven);
}

TEST(one_digit_takes_16_pulses)
{
	struct driven driven;

	driven_start(&driven, "zlg7289");
	assert_int_equal(driven_show(&driven, "2:6 2:5 2:4 2:3 2:2 2:1"), 16);
	assert_sent_msb(&driven, "92 7e|");
	driven_close(&driven);
}

TEST(shifts_are_used_where_they_are_cheaper)
{
	static const struct {
		uint64_t digits;
		const char *sent;
	} steps[] = {
		{ 0x0203040506070801, "a3|" },	     { 0x0102030405060708, "a2|" },
		{ 0x0203040506070809, "a1|90 09|" }, { 0x0002030405060708, "a0|" },
		{ 0x0304050607080000, "a1|a1|" },
	};
	struct driven driven;

	driven_start(&driven, "zlg7289");
	show_digits(&driven, 0x0102030405060708);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		show_digits(&driven, steps[i].digits);
		assert_sent_msb(&driven, steps[i].sent);
	}
	driven_close(&driven);
}

TEST(what_a_shift_pushes_into_hidden_digits_stays_hidden)
{
	struct driven driven;

	driven_start(&driven, "zlg7289 0:0 1:0 2:0 3:0");
	show_digits(&driven, 0x01020304);
	assert_int_equal(show_digits(&driven, 0x02030405), 24);
	show_digits(&driven, 0x4002030405);
	show_digits(&driven, 0x00020304);
	driven_close(&driven);
}

TEST(a_digit_blinks_where_its_mask_bit_is_0)
{
	struct driven driven;

	driven_start(&driven, "zlg7289");
	driven_show(&driven, "0:1 1:1 2:1");
	driven.frame.blink = (struct matrix){ .row = { 2, 2 } };
	driven_update(&driven);
	assert_sent_msb(&driven, "88 fc|");
	driven_close(&driven);
}

TEST(the_lamp_test_is_the_chips_own)
{
	struct driven driven;

	driven_start(&driven, "zlg7289 0:0 1:0");
	driven.frame.lamp_test = true;
	assert_int_equal(show_digits(&driven, UINT64_MAX), 8);
	assert_sent_msb(&driven, "bf|");
	assert_int_equal(driven_update(&driven), 0);
	driven.frame.lamp_test = false;
	driven_show(&driven, "0:3");
	driven_close(&driven);
}

TEST(with_key_wired_an_idle_keypad_costs_nothing)
{
	struct driven driven;

	driven_start(&driven, "zlg7289 key");
	assert_int_equal(driven_scan(&driven), 0);
	assert_sent_msb(&driven, "");
	driven_press(&driven, "s12", true);
	assert_int_equal(driven_scan(&driven), 1 << 12);
	assert_int_equal(driven_scan(&driven), 1 << 12);
	assert_sent_msb(&driven, "15 ff|");
	driven_close(&driven);
}

/* The model counts the test's own pause as a violation, so only the picture is judged. */
static void close_after_overrun(struct driven *driven)
{
	const struct sim_view view = driven_look(driven);

	assert_memory_equal(&view.lit, &driven->frame.lit, sizeof(view.lit));
	assert_true(bitmap_empty(&view.blink));
	chip_close(driven->chip);
	free(driven->tap);
	sim_board_free(driven->sim);
}

TEST(an_overrun_at_any_bit_of_a_write_is_mended_at_once)
{
	struct driven driven;

	for (unsigned bit = 1; bit <= 32; bit++) {
		driven_start(&driven, "zlg7289");
		show_digits(&driven, 0x0102030405060708);
		driven.frame.lit.row[1] = driven.frame.lit.row[6] = 0x55;
		driven.tap->pause_countdown = bit;
		assert_int_equal(chip_update(driven.chip, &driven.frame), 0);
		assert_int_equal(chip_take_glitches(driven.chip), 1);
		close_after_overrun(&driven);
	}
}

TEST(an_overrun_at_any_bit_of_a_key_read_discards_it)
{
	struct driven driven;
	uint64_t down;

	for (unsigned bit = 1; bit <= 16; bit++) {
		driven_start(&driven, "zlg7289");
		show_digits(&driven, 0x0102030405060708);
		driven_press(&driven, "s21", true);
		driven.tap->pause_countdown = bit;
		assert_int_equal(chip_read_keys(driven.chip, UINT64_MAX, &down), -EAGAIN);
		assert_int_equal(down, 0);
		assert_int_equal(driven_scan(&driven), 1 << 21);
		close_after_overrun(&driven);
	}
}

TEST(overruns_and_stalls_from_the_model_are_mended)
{
	struct driven driven;

	driven_start(&driven, "zlg7289");
	for (uint64_t i = 1; i <= 20; i++) {
		driven_fault(&driven, SIM_OVERRUN, true);
		show_digits(&driven, 0x0102030405060708 * i);
		assert_int_equal(chip_take_glitches(driven.chip), 1);
	}
	driven_fault(&driven, SIM_STALL, true);
	driven_show(&driven, "1:1");
	driven_close(&driven);
}

TEST(a_host_that_is_always_too_slow_is_told_so)
{
	struct driven driven;

	driven_start(&driven, "zlg7289");
	driven.tap->call_ns = 200 * NS_PER_US;
	assert_int_equal(chip_refresh(driven.chip), -ETIMEDOUT);
	assert_contains(chip_error(driven.chip)->message, "250 us");
	assert_int_equal(driven_restart(&driven), -ETIMEDOUT);
	driven.tap->call_ns = 0;
	assert_int_equal(driven_restart(&driven), 0);
	close_after_overrun(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(start_resets_by_command_or_by_line_and_hides_unused_digits),
		cmocka_unit_test(one_digit_takes_16_pulses),
		cmocka_unit_test(shifts_are_used_where_they_are_cheaper),
		cmocka_unit_test(what_a_shift_pushes_into_hidden_digits_stays_hidden),
		cmocka_unit_test(a_digit_blinks_where_its_mask_bit_is_0),
		cmocka_unit_test(the_lamp_test_is_the_chips_own),
		cmocka_unit_test(with_key_wired_an_idle_keypad_costs_nothing),
		cmocka_unit_test(an_overrun_at_any_bit_of_a_write_is_mended_at_once),
		cmocka_unit_test(an_overrun_at_any_bit_of_a_key_read_discards_it),
		cmocka_unit_test(overruns_and_stalls_from_the_model_are_mended),
		cmocka_unit_test(a_host_that_is_always_too_slow_is_told_so),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
