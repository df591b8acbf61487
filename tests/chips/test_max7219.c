/* SPDX-License-Identifier: MIT */
/* The model here is the chip nearest the board. test_max7219.py has whole chains. */
#include "driven.h"

/* luma.led_matrix starts with these words, though it ends the lamp test third. */
#define EVERY_REGISTER                                                                             \
	"0f 00|0b 07|09 00|0a 0f|01 00|02 00|03 00|04 00|05 00|06 00|07 00|08 00|0c 01|"

static void send_frame(struct driven *driven, const char *lit)
{
	driven->frame.lit = positions(lit);
	tap_clear(driven->tap);
	assert_ok(driven, chip_update(driven->chip, &driven->frame));
}

TEST(every_register_is_written_and_eight_digits_are_always_scanned)
{
	struct driven driven;

	driven_start(&driven, "max7219 0:0");
	assert_sent_msb(&driven, EVERY_REGISTER);
	tap_clear(driven.tap);
	assert_ok(&driven, chip_refresh(driven.chip));
	assert_sent_msb(&driven, EVERY_REGISTER);
	driven_close(&driven);
}

TEST(one_digit_takes_16_pulses)
{
	struct driven driven;

	driven_start(&driven, "max7219");
	assert_int_equal(driven_show(&driven, "7:4 7:5"), 16);
	assert_sent_msb(&driven, "08 30|");
	driven.frame.brightness = 0;
	driven.frame.power = false;
	driven_update(&driven);
	assert_sent_msb(&driven, "0a 00|0c 00|");
	driven_close(&driven);
}

TEST(a_chain_gets_one_word_for_each_chip_with_the_farthest_first)
{
	struct driven driven;

	driven_start(&driven, "max7219 chain=3");
	assert_contains(tap_bytes(driven.tap, false), "0f 00 0f 00 0f 00|0b 07 0b 07 0b 07|");
	send_frame(&driven, "0:0");
	assert_sent_msb(&driven, "01 01 00 00 00 00|");
	send_frame(&driven, "0:1 2/0:2 3/0:3");
	assert_sent_msb(&driven, "01 02 01 04 01 08|");
	send_frame(&driven, "0:1 2/0:2 3/0:3 2/4:7 3/1:0 3/2:0");
	assert_sent_msb(&driven, "00 00 05 80 02 01|00 00 00 00 03 01|");
	driven_close(&driven);

	driven_start(&driven, "max7219 chain=3 chain_from=left");
	send_frame(&driven, "0:0");
	assert_sent_msb(&driven, "00 00 00 00 01 01|");
	driven_close(&driven);
}

/* Another user of the same lines stands in for the noise. */
static void garble(struct driven *driven, unsigned word)
{
	const struct chip_pin *pins = driven->config.type->family->pins;
	struct wire wire = { .board = &driven->tap->board };
	struct error error;

	for (unsigned pin = 0; pins[pin].name; pin++)
		assert_int_equal(
			wire_open(&wire, pin, &driven->config.line[pin], pins[pin].use, &error), 0);
	wire_set(&wire, 0, false);
	for (unsigned mask = 0x8000; mask; mask >>= 1) {
		wire_set(&wire, 2, word & mask);
		for (int level = 1; level >= 0; level--) {
			driven_wait(driven, 1);
			wire_set(&wire, 1, level);
		}
	}
	wire_set(&wire, 0, true);
	wire_close(&wire);
}

TEST(a_refresh_undoes_noise_in_any_control_register)
{
	static const unsigned noise[] = { 0x0f01, 0x0c00, 0x0b03, 0x09ff, 0x0a00 };
	const struct bitmap wanted = positions("0:1 7:6");
	struct driven driven;

	driven_start(&driven, "max7219");
	driven_show(&driven, "0:1 7:6");
	for (size_t i = 0; i < ARRAY_SIZE(noise); i++) {
		garble(&driven, noise[i]);

		const struct sim_view view = driven_look(&driven);

		assert_true(!bitmap_equal(&view.lit, &wanted) || view.level != 15);
		assert_ok(&driven, chip_refresh(driven.chip));
		driven_assert_shown(&driven);
		assert_int_equal(driven_look(&driven).level, 15);
	}
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_register_is_written_and_eight_digits_are_always_scanned),
		cmocka_unit_test(one_digit_takes_16_pulses),
		cmocka_unit_test(a_chain_gets_one_word_for_each_chip_with_the_farthest_first),
		cmocka_unit_test(a_refresh_undoes_noise_in_any_control_register),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
