/* SPDX-License-Identifier: MIT */

/* These test the two-wire chips that have no address. */

#include <errno.h>

#include "two_wire_host.h"

static void start_tm1637(const char *type, size_t grids)
{
	host_open(type, "clk", "dio", NULL);
	host.lsb_first = true;
	host.high = 2700;
	host_write(BYTES(0x40));
	host_write_zeros(BYTES(0xc0), grids);
	host_write(BYTES(0x8a));
}

TEST(tm1637_display)
{
	start_tm1637("tm1637", 6);
	host_write(BYTES(0xc4, 0x01, 0x80));
	assert_lit("5:1 6:8");
	assert_int_equal(look().level, 2);
	host_write(BYTES(0xc6, 0x01));
	assert_violation("past the end of RAM");
	host_write(BYTES(0x03));
	assert_violation("no display mode command");
}

TEST(tm1637_reports_the_first_key)
{
	start_tm1637("tm1637", 6);
	host_expect(0x42, BYTES(0xff));
	press("ks8k2", true);
	pass(5 * MS);
	press("ks1k1", true);
	pass(5 * MS);
	host_expect(0x42, BYTES(0xe8));
	press("ks8k2", false);
	pass(5 * MS);
	host_expect(0x42, BYTES(0xf7));
	host.high--;
	host_write(BYTES(0x40));
	assert_int_equal(look().violations, 0);
	host_expect(0x42, BYTES(0xf7));
	assert_violation("too fast");
}

TEST(hbs658)
{
	start_tm1637("hbs658", 5);
	host_write(BYTES(0xc4, 0x80, 0xff));
	assert_lit("5:8");
	assert_int_equal(sim_chip_press(bench_chip(), "ks1k2", true), -ENOENT);
	press("ks2k1", true);
	pass(5 * MS);
	host_expect(0x42, BYTES(0xf6));
}

static void start_tm1650(void)
{
	host_open("tm1650", "scl", "sda", NULL);
	for (uint8_t digit = 0x68; digit <= 0x6e; digit += 2)
		host_write(BYTES(digit, 0x00));
	host_write(BYTES(0x48, 0x71));
}

static void send_tm1640(const uint8_t *bytes, size_t size)
{
	host_start();
	for (size_t i = 0; i < 8 * size; i++)
		host_bit(bytes[i / 8] >> i % 8 & 1);
	host_stop();
}

TEST(tm1640_takes_bytes_without_a_ninth_clock)
{
	static const uint8_t blank[1 + 16] = { 0xc0 };

	host_open("tm1640", "clk", "din", NULL);
	send_tm1640(BYTES(0x40));
	send_tm1640(blank, sizeof(blank));
	send_tm1640(BYTES(0x44));
	send_tm1640(BYTES(0xcf, 0x81));
	send_tm1640(BYTES(0x8a));
	assert_lit("16:1 16:8");
	assert_int_equal(look().level, 2);

	host.lsb_first = true;
	host_start();
	assert_false(host_put(0x8a));
	host_stop();
	assert_violation("middle of a byte");
	host.low = 399;
	send_tm1640(BYTES(0x8a));
	assert_violation("shorter than 400 ns");
}

TEST(tm1650_display)
{
	start_tm1650();
	host_write(BYTES(0x68, 0x86));
	host_write(BYTES(0x6e, 0x40));
	assert_lit("1:2 1:3 1:8 4:7");
	assert_int_equal(look().level, 7);
	host_write(BYTES(0x48, 0x09));
	assert_lit("1:2 1:3 4:7");
	assert_false(host_probe(0x66));
	host_write(BYTES(0x68, 0x00, 0x00));
	assert_violation("too many bytes");
	host_write(BYTES(0x48, 0x03));
	assert_violation("must be 0");
}

TEST(tm1650_key_codes)
{
	start_tm1650();
	host_expect(0x4f, BYTES(0x2e));
	press("dig2ki5", true);
	pass(40 * MS);
	host_expect(0x49, BYTES(0x65));
	press("dig2ki5", false);
	pass(40 * MS);
	host_expect(0x4f, BYTES(0x25));
	press("dig4ki1", true);
	press("dig4ki2", true);
	pass(40 * MS);
	host_expect(0x4f, BYTES(0x7f, 0x7f));
	assert_violation("more key bytes");
	host_write(BYTES(0x48, 0x00));
	host_expect(0x4f, BYTES(0x3f));
}

TEST(tm1650_wakes_by_key)
{
	start_tm1650();
	host_write(BYTES(0x48, 0x45));
	press("dig1ki5", true);
	pass(80 * MS);
	assert_false(look().on);
	press("dig1ki4", true);
	pass(80 * MS);
	assert_true(look().on);
}

TEST(fd655_loads_only_while_on)
{
	host_open("fd655", "scl", "sda", NULL);
	host_write(BYTES(0x66, 0x00));
	host_write(BYTES(0x48, 0x41));
	assert_int_not_equal(look().lit.row[1], 0);
	for (uint8_t digit = 0x66; digit <= 0x6e; digit += 2)
		host_write(BYTES(digit, digit == 0x66 ? 0xc0 : 0x00));
	assert_lit("1:7");
	assert_int_equal(look().level, 2);
	press("dig1ki1", true);
	pass(40 * MS);
	host_expect(0x4f, BYTES(0x2e));
	host_write(BYTES(0x48, 0x03));
	host_expect(0x4f, BYTES(0x44));
}

TEST(fd655_is_read_at_2_mhz_at_most)
{
	host_open("fd655", "scl", "sda", NULL);
	host_start();
	assert_true(host_put(0x4f));
	host.low = host.high = 250;
	host_bit(true);
	host_bit(true);
	assert_int_equal(look().violations, 0);
	host.low--;
	host_bit(true);
	assert_violation("too fast");
}

TEST(fd6551_shows_e_on_dig3)
{
	host_open("fd6551", "scl", "sda", NULL);
	host_write_zeros(BYTES(0x66), 5);
	host_write(BYTES(0x6c, 0x79));
	host_write(BYTES(0x48, 0x0f));
	assert_lit("4:1 4:4 4:5 4:6 4:7");
	assert_int_equal(look().level, 7);
	assert_false(host_probe(0x4f));
	host_write_zeros(BYTES(0x6e), 2);
	assert_violation("too many bytes");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(tm1637_display),
		BENCH_TEST(tm1637_reports_the_first_key),
		BENCH_TEST(hbs658),
		BENCH_TEST(tm1640_takes_bytes_without_a_ninth_clock),
		BENCH_TEST(tm1650_display),
		BENCH_TEST(tm1650_key_codes),
		BENCH_TEST(tm1650_wakes_by_key),
		BENCH_TEST(fd655_loads_only_while_on),
		BENCH_TEST(fd655_is_read_at_2_mhz_at_most),
		BENCH_TEST(fd6551_shows_e_on_dig3),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
