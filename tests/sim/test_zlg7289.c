/* SPDX-License-Identifier: MIT */
#include "bench.h"

/* These are T1, T2, T3 and T4 of the datasheet. */
static struct timing {
	uint64_t lead, high, low, between;
} timing;

static void open_chip(void)
{
	static const struct bench_pin pins[] = {
		{ "cs", LINE_IDLE_HIGH }, { "clk", LINE_IDLE_LOW },    { "data", LINE_IDLE_LOW },
		{ "key", LINE_EDGES },	  { "reset", LINE_IDLE_HIGH }, { 0 },
	};

	bench_open("zlg7289", pins, SIM_STEPPED);
	timing = (struct timing){ 25 * US, 5 * US, 5 * US, 15 * US };
}

/* A negative `byte` reads. */
static unsigned exchange(uint64_t lead, int byte)
{
	unsigned seen = 0;

	for (int bit = 7; bit >= 0; bit--) {
		if (byte < 0)
			release_pin("data");
		else
			set_pin("data", byte >> bit & 1);
		pass(bit == 7 ? lead : timing.low);
		set_pin("clk", true);
		pass(timing.high);
		seen = seen << 1 | get_pin("data");
		set_pin("clk", false);
	}
	return seen;
}

static void send(const uint8_t *bytes, size_t size)
{
	set_pin("cs", false);
	for (size_t i = 0; i < size; i++)
		exchange(i ? timing.between : timing.lead, bytes[i]);
	set_pin("cs", true);
}

static unsigned read_key(void)
{
	set_pin("cs", false);
	exchange(timing.lead, 0x15);

	const unsigned code = exchange(timing.between, -1);

	set_pin("cs", true);
	return code;
}

TEST(raw_data_and_single_segments)
{
	open_chip();
	assert_lit("");
	send(BYTES(0x92, 0xc1));
	assert_lit("2:0 2:6 2:7");
	assert_int_equal(look().pulses, 16);
	send(BYTES(0xe0, 0x3f));
	send(BYTES(0xe0, 0x09));
	send(BYTES(0xc0, 0x16));
	assert_lit("1:1 2:0 2:7 7:7");
}

TEST(both_decodings)
{
	open_chip();
	send(BYTES(0x80, 0x81));
	send(BYTES(0x81, 0x0a));
	send(BYTES(0x82, 0x0f));
	send(BYTES(0xcb, 0x0f));
	assert_lit("0:4 0:5 0:7 1:0 3:0 3:1 3:2 3:6");
}

TEST(shifts_leave_the_masks)
{
	open_chip();
	send(BYTES(0x90, 0x01));
	send(BYTES(0x97, 0x80));
	send(BYTES(0x88, 0xfe));
	send(BYTES(0xa3));
	assert_lit("0:7 1:0");
	assert_blinking("0:7");
	send(BYTES(0xa2));
	assert_lit("0:0 7:7");
	send(BYTES(0xa1));
	assert_lit("1:0");
	send(BYTES(0xa0));
	assert_blinking("0:0");
	send(BYTES(0xa0));
	assert_lit("");
}

TEST(blanking_keeps_the_data)
{
	open_chip();
	send(BYTES(0x98, 0xfe));
	send(BYTES(0x90, 0x01));
	send(BYTES(0x91, 0x01));
	send(BYTES(0x98, 0x00));
	assert_violation("refused");
	assert_lit("1:0");
	send(BYTES(0x98, 0x01));
	assert_lit("0:0");
}

TEST(test_and_both_resets)
{
	open_chip();
	send(BYTES(0xbf));
	assert_int_equal(look().blink.row[7], 0xff);
	send(BYTES(0xa4));
	assert_lit("");
	send(BYTES(0x90, 0x01));
	set_pin("reset", false);
	set_pin("reset", true);
	pass(24 * MS);
	send(BYTES(0x91, 0x01));
	assert_violation("25 ms");
	pass(MS);
	send(BYTES(0x92, 0x01));
	assert_lit("2:0");
	assert_int_equal(look().blankings, 2);
}

TEST(one_key_at_a_time)
{
	open_chip();
	press("s44", true);
	pass(17 * MS);
	assert_true(get_pin("key"));
	assert_int_equal(read_key(), 0xff);
	press("s3", true);
	pass(40 * MS);
	assert_false(get_pin("key"));
	assert_int_equal(read_key(), 44);
	press("s44", false);
	press("s3", false);
	pass(40 * MS);
	assert_true(get_pin("key"));
}

TEST(data_stays_an_output_for_5_us)
{
	open_chip();
	read_key();
	pass(5 * US - 1);
	set_pin("data", false);
	assert_violation("driven against");
}

TEST(each_time_has_a_floor_and_a_ceiling)
{
	const struct {
		uint64_t *time;
		const char *words;
	} cases[] = {
		{ &timing.lead, "after CS fell" },
		{ &timing.high, "high for less" },
		{ &timing.low, "low for less" },
		{ &timing.between, "after its command" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		open_chip();
		--*cases[i].time;
		send(BYTES(0x90, 0x01));
		assert_violation(cases[i].words);
		*cases[i].time = 250 * US;
		send(BYTES(0x90, 0x02));
		assert_lit("0:1");
		++*cases[i].time;
		send(BYTES(0x90, 0x04));
		assert_violation("longer than 250 us");
	}
}

TEST(bad_commands_are_violations)
{
	open_chip();
	send(BYTES(0xa5));
	assert_violation("no such command");
	send(BYTES(0x90));
	assert_violation("in the middle");
	send(BYTES(0xa1, 0xa1));
	assert_violation("ran on");
}

TEST(an_injected_overrun_corrupts_but_is_no_violation)
{
	open_chip();
	fault(SIM_OVERRUN, true);
	send(BYTES(0x90, 0x01));
	assert_int_equal(look().lit.row[0], 0);
	assert_int_not_equal(look().lit.row[1], 0);
	assert_int_equal(look().violations, 0);
	timing.low = MS;
	send(BYTES(0x90, 0x01));
	assert_violation("longer than 250 us");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(raw_data_and_single_segments),
		BENCH_TEST(both_decodings),
		BENCH_TEST(shifts_leave_the_masks),
		BENCH_TEST(blanking_keeps_the_data),
		BENCH_TEST(test_and_both_resets),
		BENCH_TEST(one_key_at_a_time),
		BENCH_TEST(data_stays_an_output_for_5_us),
		BENCH_TEST(each_time_has_a_floor_and_a_ceiling),
		BENCH_TEST(bad_commands_are_violations),
		BENCH_TEST(an_injected_overrun_corrupts_but_is_no_violation),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
