/* SPDX-License-Identifier: MIT */
#include "driven.h"

TEST(start_writes_all_of_ram_before_the_display_goes_on)
{
	struct driven driven;

	driven_start(&driven, "hg1628 probe=no");
	assert_sent_lsb(&driven, "03|40|c0 00 00 00 00 00 00 00 00 00 00 00 00 00 00|8f|");
	driven_close(&driven);
}

TEST(zero_on_common_cathode_glass_takes_24_pulses)
{
	struct driven driven;

	driven_start(&driven, "hg1628");
	assert_int_equal(driven_show(&driven, "1:1 1:2 1:3 1:4 1:5 1:6"), 24);
	assert_sent_lsb(&driven, "40|c0 3f|");
	driven_close(&driven);
}

TEST(zero_on_common_anode_glass)
{
	struct driven driven;

	driven_start(&driven, "hg1628");
	driven_show(&driven, "1:1 2:1 3:1 4:1 5:1 6:1");
	assert_sent_lsb(&driven, "40|c0 01 00 01 00 01 00 01 00 01 00 01|");
	driven_close(&driven);
}

TEST(seven_digits_take_120_pulses_and_two_far_apart_take_40)
{
	struct driven driven;

	driven_start(&driven, "hg1628");
	assert_int_equal(driven_show(&driven, "1:1 2:1 3:1 4:1 5:1 6:1 7:1"), 120);
	assert_int_equal(driven_show(&driven, "1:2 2:1 3:1 4:1 5:1 6:1 7:2"), 40);
	assert_sent_lsb(&driven, "40|c0 02|cc 02|");
	driven_close(&driven);
}

TEST(seg14_is_bit_5_of_the_second_byte)
{
	struct driven driven;

	driven_start(&driven, "fd620 mode=4x8");
	driven_show(&driven, "2:14");
	assert_sent_lsb(&driven, "40|c3 20|");
	driven_close(&driven);
}

TEST(a_tm1623_has_seg11_and_k3)
{
	struct driven driven;

	driven_start(&driven, "tm1623");
	assert_string_equal(driven.config.traits.mode, "7x11");
	driven_show(&driven, "7:11");
	assert_sent_lsb(&driven, "40|cd 04|");
	driven_press(&driven, "ks2k3", true);
	assert_int_equal(driven_scan(&driven), 0x20);
	driven_close(&driven);
}

TEST(brightness_and_power_are_one_byte)
{
	struct driven driven;

	driven_start(&driven, "hg1628");
	driven.frame.brightness = 0;
	driven_update(&driven);
	assert_sent_lsb(&driven, "88|");
	driven.frame.power = false;
	driven_update(&driven);
	assert_sent_lsb(&driven, "80|");
	driven_close(&driven);
}

TEST(k2_with_ks8_is_in_the_fourth_key_byte)
{
	struct driven driven;
	uint64_t down;

	driven_start(&driven, "hg1628");
	driven_press(&driven, "ks8k2", true);
	tap_clear(driven.tap);
	assert_int_equal(chip_read_keys(driven.chip, driven_key(&driven, "ks8k2"), &down), 0);
	assert_sent_lsb(&driven, "42 ff ff ff ff|");
	assert_int_equal(down, 0x10000000);
	driven_close(&driven);
}

TEST(several_keys_are_down_at_once)
{
	struct driven driven;

	driven_start(&driven, "hg1628");
	driven_press(&driven, "ks1k1", true);
	driven_press(&driven, "ks10k2", true);
	assert_int_equal(driven_scan(&driven),
			 driven_key(&driven, "ks1k1") | driven_key(&driven, "ks10k2"));
	driven_close(&driven);
}

TEST(a_floating_line_is_noise_at_first_and_then_a_fault)
{
	struct driven driven;
	uint64_t down;

	driven_start(&driven, "hg1628");
	driven_fault(&driven, SIM_ABSENT, true);
	for (unsigned i = 0; i < 4; i++)
		assert_int_equal(chip_read_keys(driven.chip, UINT64_MAX, &down), -EAGAIN);
	assert_int_equal(chip_read_keys(driven.chip, UINT64_MAX, &down), -EIO);
	assert_contains(chip_error(driven.chip)->message, "does not answer a key read");
	assert_int_equal(driven_restart(&driven), -EIO);
	driven_close(&driven);
}

TEST(without_probe_a_chip_need_not_answer)
{
	struct driven driven;

	driven_start(&driven, "hg1628 probe=no");
	driven_fault(&driven, SIM_ABSENT, true);
	assert_int_equal(chip_refresh(driven.chip), 0);
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(start_writes_all_of_ram_before_the_display_goes_on),
		cmocka_unit_test(zero_on_common_cathode_glass_takes_24_pulses),
		cmocka_unit_test(zero_on_common_anode_glass),
		cmocka_unit_test(seven_digits_take_120_pulses_and_two_far_apart_take_40),
		cmocka_unit_test(seg14_is_bit_5_of_the_second_byte),
		cmocka_unit_test(a_tm1623_has_seg11_and_k3),
		cmocka_unit_test(brightness_and_power_are_one_byte),
		cmocka_unit_test(k2_with_ks8_is_in_the_fourth_key_byte),
		cmocka_unit_test(several_keys_are_down_at_once),
		cmocka_unit_test(a_floating_line_is_noise_at_first_and_then_a_fault),
		cmocka_unit_test(without_probe_a_chip_need_not_answer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
