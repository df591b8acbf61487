/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <sys/timerfd.h>

#include "bus/progress.h"
#include "sim/model.h"
#include "two_wire_host.h"

static const struct bench_pin zlg7289_pins[] = {
	{ "cs", LINE_IDLE_HIGH },
	{ "clk", LINE_IDLE_LOW },
	{ "data", LINE_IDLE_LOW },
	{ "key", LINE_EDGES },
	{ 0 },
};

static int open_line(const char *name, struct line **line)
{
	struct board *board = sim_board_base(bench_board());
	struct line_spec spec;
	struct error error;

	assert_true(line_spec_parse(name, &spec));
	return board->ops->open_line(board, &spec, LINE_IDLE_HIGH, line, &error);
}

static bool readable(const char *pin, int timeout_ms)
{
	struct pollfd fd = { .fd = bench_line(pin)->edge_fd, .events = POLLIN };

	return poll(&fd, 1, timeout_ms) == 1;
}

static void assert_asleep(const char *pin)
{
	struct itimerspec timer;

	assert_int_equal(timerfd_gettime(bench_line(pin)->edge_fd, &timer), 0);
	assert_int_equal(timer.it_value.tv_sec + timer.it_value.tv_nsec, 0);
	assert_false(readable(pin, 0));
}

TEST(bad_wiring_is_refused)
{
	static const struct sim_wire lacking[] = { { "clk", "a" }, { "dio", "b" }, { 0 } };
	static const struct sim_wire unknown[] = { { "clk", "a" }, { "rd", "b" }, { 0 } };
	struct sim_chip *chip;
	struct line *line;

	host_open("tm1637", "clk", "dio", NULL);
	assert_int_equal(sim_board_attach(bench_board(), "hg9999", lacking, 0, &chip), -ENOENT);
	assert_int_equal(sim_board_attach(bench_board(), "hg1628", lacking, 0, &chip), -EINVAL);
	assert_int_equal(sim_board_attach(bench_board(), "tm1637", unknown, 0, &chip), -EINVAL);
	assert_int_equal(open_line("nowhere", &line), -ENOENT);
	assert_int_equal(open_line("clk", &line), -EBUSY);
	assert_int_equal(sim_chip_fault(bench_chip(), SIM_IRQ_LOW, true), -EOPNOTSUPP);
}

TEST(two_chips_share_two_lines)
{
	static const struct sim_wire wires[] = { { "scl", "scl" }, { "sda", "sda" }, { 0 } };
	struct sim_chip *other;
	struct sim_view view;

	host_open("ht16k33", "scl", "sda", NULL);
	assert_int_equal(sim_board_attach(bench_board(), "ht16k33", wires, 0x71, &other), 0);
	host_write(BYTES(0xe2, 0x21));
	host_write(BYTES(0xe2, 0xe5));
	sim_chip_look(other, &view);
	assert_int_equal(view.level, 5);
	assert_int_equal(view.pulses, 36);
	assert_int_equal(look().level, 15);
	assert_int_equal(look().pulses, 0);

	/* One chip's short is the other's trouble too, and nobody's violation. */
	assert_int_equal(sim_chip_fault(other, SIM_DATA_LOW, true), 0);
	assert_false(get_pin("sda"));
	assert_int_equal(sim_chip_fault(other, SIM_DATA_LOW, false), 0);
	host_write(BYTES(0xe0, 0x21));
	host_write(BYTES(0xe0, 0xe1));
	assert_int_equal(look().level, 1);
}

TEST(the_descriptor_wakes_for_a_key_and_not_while_idle)
{
	bench_open("zlg7289", zlg7289_pins, SIM_REAL_TIME);
	assert_asleep("key");
	press("s1", true);
	assert_true(readable("key", 10000));
	assert_int_equal(take_edges("key").falling, 1);
	assert_asleep("key");
	fault(SIM_IRQ_HIGH, true);
	assert_true(readable("key", 10000));
	assert_int_equal(take_edges("key").rising, 1);
}

TEST(real_time_stands_still_in_a_burst_and_is_waited_for)
{
	bench_open("zlg7289", zlg7289_pins, SIM_REAL_TIME);

	struct board *board = sim_board_base(bench_board());
	const uint64_t before = monotonic_ns();

	board->ops->begin(board);

	const uint64_t start = board->ops->now(board);

	assert_true(start >= before);
	press("s1", true);
	pass(2 * MS);
	assert_int_equal(board->ops->now(board), start + 2 * MS);
	board->ops->end(board);
	assert_true(monotonic_ns() >= start + 2 * MS);
}

TEST(a_burst_that_a_slow_machine_draws_out_still_makes_progress)
{
	bench_open("zlg7289", zlg7289_pins, SIM_REAL_TIME);

	struct board *board = sim_board_base(bench_board());
	struct progress progress = { 0 };

	board->ops->begin(board);
	progress_begin(&progress, monotonic_ns() - 100 * MS);

	const uint64_t before = monotonic_ns();

	set_pin("data", true);
	assert_int_equal(progress_lacking(&progress, before), 0);
	progress_end(&progress, monotonic_ns());
	board->ops->end(board);
}

TEST(a_stall_holds_up_one_operation)
{
	bench_open("zlg7289", zlg7289_pins, SIM_STEPPED);

	struct board *board = sim_board_base(bench_board());
	const uint64_t start = board->ops->now(board);

	fault(SIM_STALL, true);
	set_pin("data", true);
	set_pin("data", false);
	assert_int_equal(board->ops->now(board) - start, 1000 * MS);
	assert_int_equal(sim_chip_fault(bench_chip(), SIM_NAK, true), -EOPNOTSUPP);
}

TEST(an_unplugged_line_has_to_be_reopened)
{
	static const struct sim_wire wires[] = { { "clk", "a" }, { "dio", "b" }, { 0 } };
	struct sim_chip *other;
	struct line *line;
	struct line *second;

	host_open("tm1637", "clk", "dio", NULL);
	assert_int_equal(sim_board_attach(bench_board(), "tm1637", wires, 0, &other), 0);
	assert_int_equal(open_line("a", &line), 0);
	assert_int_equal(sim_chip_fault(other, SIM_UNPLUGGED, true), 0);
	assert_int_equal(open_line("b", &second), -ENODEV);
	assert_true(host_probe(0x02));
	assert_int_equal(sim_chip_fault(other, SIM_UNPLUGGED, false), 0);
	assert_int_equal(line->ops->set(line, true), -ENODEV);
	line->ops->close(line);
	assert_int_equal(open_line("a", &line), 0);
	assert_int_equal(line->ops->set(line, true), 0);
	line->ops->close(line);
}

/* Seeded noise goes to every pin, for the sanitizers to judge. */
TEST(every_model_survives_noise)
{
	const struct model_type *type;
	uint32_t random = 1;

	for (size_t i = 0; (type = model_type_at(i)); i++) {
		struct bench_pin pins[MODEL_PINS + 1] = { 0 };
		size_t count = 0;

		for (unsigned pin = 0; pin < MODEL_PINS; pin++)
			if (type->family->pins[pin])
				pins[count++] = (struct bench_pin){ type->family->pins[pin],
								    LINE_OPEN_DRAIN };
		bench_open(type->name, pins, SIM_STEPPED);
		for (unsigned step = 0; step < 2000; step++) {
			random = random * 1664525 + 1013904223;
			if (random >> 27 == 0) {
				set_pin(pins[(random >> 8) % count].name, random >> 20 & 1);
				continue;
			}
			set_pin(pins[0].name, false);
			set_pin(pins[1].name, random >> 20 & 1);
			set_pin(pins[0].name, true);
			if (random >> 27 == 1)
				set_pin(pins[1].name, false);
		}
		assert_true(look().violations > 0);
		assert_violation("");
		assert_int_equal(bench_teardown(NULL), 0);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BENCH_TEST(bad_wiring_is_refused),
		BENCH_TEST(two_chips_share_two_lines),
		BENCH_TEST(the_descriptor_wakes_for_a_key_and_not_while_idle),
		BENCH_TEST(real_time_stands_still_in_a_burst_and_is_waited_for),
		BENCH_TEST(a_burst_that_a_slow_machine_draws_out_still_makes_progress),
		BENCH_TEST(a_stall_holds_up_one_operation),
		BENCH_TEST(an_unplugged_line_has_to_be_reopened),
		BENCH_TEST(every_model_survives_noise),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
