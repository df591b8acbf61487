/* SPDX-License-Identifier: MIT */

/* These test the HT16K33 and the FZH1643, which stands in for every chip on the I2C decoder. */

#include "two_wire_host.h"

static void start_fzh1643(uint8_t mode)
{
	host_open("fzh1643", "scl", "sda", "int");
	host_write(BYTES(0xe6, mode));
	host_write_zeros(BYTES(0xe6, 0x00), mode & 1 ? 16 : 10);
	host_write(BYTES(0xe6, 0xf8));
	host_write(BYTES(0xe6, 0x83));
}

static void expect_at(uint8_t address, uint8_t pointer, const uint8_t *bytes, size_t size)
{
	host_start();
	assert_true(host_put(address));
	assert_true(host_put(pointer));
	host_expect(address | 1, bytes, size);
}

TEST(four_commons_wrap_after_09h)
{
	start_fzh1643(0xa0);

	const uint64_t before = look().pulses;

	host_write(BYTES(0xe6, 0x09, 0x81, 0x12));
	assert_lit("0:1 0:18 1:0 3:19");
	assert_int_equal(look().pulses - before, 36);
	expect_at(0xe6, 0x00, BYTES(0x12, 0x00));
	host_write(BYTES(0xe6, 0xa2));
	assert_lit("0:1 0:18 1:0");
}

TEST(eight_commons_wrap_after_0fh)
{
	start_fzh1643(0xa1);
	host_write(BYTES(0xe6, 0x0f, 0x80, 0x01));
	assert_lit("0:0 7:15");
	expect_at(0xe6, 0x0f, BYTES(0x80, 0x01));
	host_write(BYTES(0xe6, 0x82));
	assert_lit("");
}

TEST(a_held_key_is_absent_between_scans)
{
	start_fzh1643(0xa2);
	press("k17", true);
	pass(20 * MS);
	assert_true(get_pin("int"));
	pass(10 * MS);
	assert_false(get_pin("int"));
	expect_at(0xe6, 0x30, BYTES(0x01));
	expect_at(0xe6, 0x20, BYTES(0, 0, 0x02));
	assert_true(get_pin("int"));
	expect_at(0xe6, 0x30, BYTES(0x00));
	expect_at(0xe6, 0x20, BYTES(0, 0, 0));
	pass(28 * MS);
	press("k17", false);
	pass(100 * MS);
	expect_at(0xe6, 0x20, BYTES(0, 0, 0x02));
	pass(100 * MS);
	expect_at(0xe6, 0x20, BYTES(0, 0, 0));
}

TEST(int_can_be_active_high_and_takes_a_key)
{
	start_fzh1643(0xa7);
	press("k15", true);
	press("k16", true);
	pass(50 * MS);
	assert_false(get_pin("int"));
	press("k0", true);
	pass(50 * MS);
	assert_true(get_pin("int"));
	expect_at(0xe6, 0x20, BYTES(0x01));
	assert_violation("in one transfer");
	assert_true(get_pin("int"));
}

TEST(bounces_and_standby_give_no_key)
{
	start_fzh1643(0xa0);
	press("k1", true);
	pass(15 * MS);
	press("k1", false);
	pass(50 * MS);
	host_write(BYTES(0xe6, 0x80));
	press("k2", true);
	pass(50 * MS);
	expect_at(0xe6, 0x20, BYTES(0, 0, 0));
}

TEST(bad_commands_are_violations)
{
	start_fzh1643(0xa0);
	host_write(BYTES(0xe6, 0x84));
	assert_violation("no such command");
	host_write(BYTES(0xe6, 0x83, 0xa0));
	assert_violation("takes no data");
	host_write(BYTES(0xe6, 0x0a, 0x00));
	assert_violation("past the end of RAM");
	host_write(BYTES(0xe6, 0xa1));
	assert_violation("before its RAM was written");
}

TEST(another_address_is_not_listened_to)
{
	host_open("fzh1643", "scl", "sda", NULL);
	assert_false(host_probe(0xe4));
	assert_int_equal(look().pulses, 0);
}

TEST(each_time_is_checked_to_the_nanosecond)
{
	const struct {
		uint64_t *time;
		uint64_t value;
		const char *words;
	} cases[] = {
		{ &host.low, 1299, "low for too short" },
		{ &host.high, 599, "high for too short" },
		{ &host.high, 1199, "too fast" },
		{ &host.setup, 99, "before the clock rose" },
		{ &host.start_setup, 599, "START came too soon after the clock" },
		{ &host.start_hold, 599, "too soon after a START" },
		{ &host.stop_setup, 599, "STOP came too soon" },
		{ &host.idle, 1299, "too soon after a STOP" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_fzh1643(0xa0);
		*cases[i].time = cases[i].value;
		host_write(BYTES(0xe6, 0x83));
		expect_at(0xe6, 0x30, BYTES(0));
		assert_violation(cases[i].words);
	}
}

TEST(bad_framing_is_a_violation)
{
	start_fzh1643(0xa0);
	host_write(BYTES(0xe6, 0x01, 0x80));
	host_start();
	host_put(0xe6);
	host_bit(true);
	host_stop();
	assert_violation("middle of a byte");
	host_write(BYTES(0xe6, 0x00));
	host_start();
	host_put(0xe7);
	host_get(true);
	host_stop();
	assert_violation("last byte of a read");
	host_start();
	host_put(0xe7);
	host_get(false);
	host_bit(true);
	host_stop();
	assert_violation("ran on");
}

TEST(faults_have_effects_but_are_not_violations)
{
	start_fzh1643(0xa2);
	host_write(BYTES(0xe6, 0x00, 0x01));
	fault(SIM_NAK, true);
	assert_false(host_probe(0xe6));
	fault(SIM_NAK, false);
	host_start();
	host_put(0xe6);
	host_bit(true);
	fault(SIM_DATA_LOW, true);
	assert_false(host_bit(true));
	host_stop();
	fault(SIM_DATA_LOW, false);
	expect_at(0xe6, 0x00, BYTES(0x01));
	fault(SIM_IRQ_LOW, true);
	assert_false(get_pin("int"));
	fault(SIM_IRQ_LOW, false);
	assert_lit("0:0");
	fault(SIM_ABSENT, true);
	assert_false(host_probe(0xe6));
	fault(SIM_ABSENT, false);
	assert_true(host_probe(0xe6));
	assert_false(look().on);
}

TEST(a_false_start_during_an_acknowledge_frees_the_line)
{
	start_fzh1643(0xa0);
	host_start();
	for (int bit = 7; bit >= 0; bit--)
		host_bit(0xe6 >> bit & 1);
	fault(SIM_DATA_HIGH, true);
	set_pin("sda", true);
	set_pin("scl", true);
	fault(SIM_DATA_HIGH, false);
	assert_true(get_pin("sda"));
}

static void start_ht16k33(void)
{
	host_open("ht16k33", "scl", "sda", "int");
	host_write(BYTES(0xe0, 0x21));
	host_write_zeros(BYTES(0xe0, 0x00), 16);
	host_write(BYTES(0xe0, 0x81));
}

TEST(ht16k33_display)
{
	start_ht16k33();
	host_write(BYTES(0xe0, 0x0f, 0x80, 0x01));
	assert_lit("0:0 7:15");
	expect_at(0xe0, 0x0f, BYTES(0x80, 0x01));
	assert_int_equal(look().level, 15);
	host_write(BYTES(0xe0, 0xe3));
	assert_int_equal(look().level, 3);
	host_write(BYTES(0xe0, 0xa1));
	host_write(BYTES(0xe0, 0x85));
	assert_blinking("0:0");
	host_write(BYTES(0xe0, 0x20));
	assert_lit("");
	host_write(BYTES(0xe0, 0x00, 0xff));
	assert_violation("in standby");
	press("ks1k1", true);
	pass(20 * MS);
	assert_lit("0:0");
	host_write(BYTES(0xe0, 0xd9));
	assert_violation("no such command");
	host_write(BYTES(0xe0, 0x21, 0x81));
	assert_violation("takes no data");
}

TEST(ht16k33_keys)
{
	start_ht16k33();
	press("ks0k1", true);
	press("ks2k13", true);
	pass(20 * MS);
	expect_at(0xe0, 0x60, BYTES(0xff));
	expect_at(0xe0, 0x40, BYTES(0x01, 0, 0, 0, 0, 0x10));
	expect_at(0xe0, 0x60, BYTES(0));
	host_write(BYTES(0xe0, 0xa1));
	pass(20 * MS);
	/* Keys that are held fill the key RAM again, but raise neither the flag nor INT. */
	assert_true(get_pin("int"));
	expect_at(0xe0, 0x60, BYTES(0));
	expect_at(0xe0, 0x40, BYTES(0x01, 0, 0, 0, 0, 0));
	press("ks0k1", false);
	pass(20 * MS);
	press("ks0k1", true);
	pass(20 * MS);
	assert_false(get_pin("int"));
	expect_at(0xe0, 0x40, BYTES(0x01, 0));
	assert_violation("in one transfer");
	expect_at(0xe0, 0x40, BYTES(0x01, 0, 0, 0, 0, 0));
	assert_true(get_pin("int"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(four_commons_wrap_after_09h),
		BENCH_TEST(eight_commons_wrap_after_0fh),
		BENCH_TEST(a_held_key_is_absent_between_scans),
		BENCH_TEST(int_can_be_active_high_and_takes_a_key),
		BENCH_TEST(bounces_and_standby_give_no_key),
		BENCH_TEST(bad_commands_are_violations),
		BENCH_TEST(another_address_is_not_listened_to),
		BENCH_TEST(each_time_is_checked_to_the_nanosecond),
		BENCH_TEST(bad_framing_is_a_violation),
		BENCH_TEST(faults_have_effects_but_are_not_violations),
		BENCH_TEST(a_false_start_during_an_acknowledge_frees_the_line),
		BENCH_TEST(ht16k33_display),
		BENCH_TEST(ht16k33_keys),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
