/* SPDX-License-Identifier: MIT */
#include "bench.h"

static void power_up(const char *type)
{
	static const struct bench_pin pins[] = {
		{ "cs", LINE_IDLE_HIGH },
		{ "clk", LINE_IDLE_LOW },
		{ "din", LINE_IDLE_LOW },
		{ "dout", LINE_OPEN_DRAIN },
		{ 0 },
	};

	bench_open(type, pins, SIM_STEPPED);
	pass(US);
}

/* Returns what DOUT held at each rising edge. */
static uint32_t shift(uint32_t bits, unsigned count, uint64_t half_ns)
{
	uint32_t out = 0;

	while (count--) {
		set_pin("din", bits >> count & 1);
		pass(half_ns);
		out = out << 1 | get_pin("dout");
		set_pin("clk", true);
		pass(half_ns);
		set_pin("clk", false);
	}
	return out;
}

static uint32_t transfer(uint32_t bits, unsigned count, uint64_t half_ns)
{
	set_pin("cs", false);

	const uint32_t out = shift(bits, count, half_ns);

	set_pin("cs", true);
	pass(half_ns);
	return out;
}

static void send(uint16_t word)
{
	transfer(word, 16, 50);
}

static void start(const char *type)
{
	power_up(type);
	for (unsigned digit = 1; digit <= 8; digit++)
		send((uint16_t)(digit << 8));
	send(0x0b07);
	send(0x0c01);
}

TEST(it_starts_shut_down_and_keeps_its_data_through_a_shutdown)
{
	power_up("max7219");
	assert_false(look().on);
	start("max7219");
	send(0x0140);
	/* The top four bits do not count. */
	send(0xf881);
	assert_lit("0:6 7:0 7:7");
	send(0x0c00);
	assert_lit("");
	send(0x0af9);
	send(0x0c01);
	assert_lit("0:6 7:0 7:7");
	assert_int_equal(look().level, 9);
}

TEST(code_b_decodes_the_chosen_digits_and_passes_the_point)
{
	start("max7219");
	send(0x01f1);
	send(0x0201);
	send(0x0901);
	assert_lit("0:4 0:5 0:7 1:0");
	send(0x010a);
	assert_lit("0:0 1:0");
}

TEST(the_test_overrides_shutdown_and_alters_nothing)
{
	start("max7219");
	send(0x0301);
	send(0x0c00);
	send(0x0f01);
	for (unsigned digit = 0; digit < 8; digit++)
		assert_int_equal(look().lit.row[digit], 0xff);
	send(0x0f00);
	assert_lit("");
	send(0x0c01);
	assert_lit("2:0");
}

TEST(the_scan_limit_hides_digits_and_must_not_be_small)
{
	start("max7219");
	send(0x0401);
	send(0x0501);
	send(0x0b03);
	assert_lit("3:0");
	assert_int_equal(look().violations, 0);
	send(0x0b02);
	assert_violation("overheats");
}

TEST(a_word_comes_out_of_dout_sixteen_pulses_later)
{
	start("max7219");
	assert_int_equal(transfer(0x01550202, 32, 50) & 0xffff, 0x0155);
	assert_lit("1:1");
}

TEST(only_the_max7219_shifts_while_it_is_not_selected)
{
	start("max7219");
	shift(0x0101, 16, 50);
	transfer(0, 0, 50);
	assert_lit("0:0");
	start("max7221");
	shift(0x0101, 16, 50);
	transfer(0, 0, 50);
	assert_lit("");
}

TEST(breaches_are_counted)
{
	start("max7219");
	transfer(0x0000, 16, 49);
	assert_violation("50 ns");
	pass(US);
	transfer(0x0000, 15, 50);
	assert_violation("middle of a word");
	power_up("max7219");
	send(0x0b07);
	send(0x0c01);
	assert_violation("before its RAM was written");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(it_starts_shut_down_and_keeps_its_data_through_a_shutdown),
		BENCH_TEST(code_b_decodes_the_chosen_digits_and_passes_the_point),
		BENCH_TEST(the_test_overrides_shutdown_and_alters_nothing),
		BENCH_TEST(the_scan_limit_hides_digits_and_must_not_be_small),
		BENCH_TEST(a_word_comes_out_of_dout_sixteen_pulses_later),
		BENCH_TEST(only_the_max7219_shifts_while_it_is_not_selected),
		BENCH_TEST(breaches_are_counted),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
