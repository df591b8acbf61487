/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "bench.h"

#define PINS_MAX 5

static struct {
	struct sim_board *sim;
	struct sim_chip *chip;
	const struct bench_pin *pins;
	struct line *lines[PINS_MAX];
	uint32_t violations;
	/* No test has asked for these violations yet. The view only has the latest. */
	char reasons[1024];
} bench;

struct sim_view look(void)
{
	const size_t length = strlen(bench.reasons);
	struct sim_view view;

	sim_chip_look(bench.chip, &view);
	if (view.violations != bench.violations && !strstr(bench.reasons, view.violation))
		snprintf(bench.reasons + length, sizeof(bench.reasons) - length, "%s; ",
			 view.violation);
	bench.violations = view.violations;
	return view;
}

int bench_teardown(void **state)
{
	(void)state;
	if (!bench.sim)
		return 0;
	look();

	const bool clean = !bench.reasons[0];

	if (!clean)
		print_error("violations: %s\n", bench.reasons);
	for (size_t i = 0; i < PINS_MAX; i++)
		if (bench.lines[i])
			bench.lines[i]->ops->close(bench.lines[i]);
	sim_board_free(bench.sim);
	memset(&bench, 0, sizeof(bench));
	return clean ? 0 : -1;
}

void bench_open(const char *type, const struct bench_pin *pins, enum sim_clock clock)
{
	struct sim_wire wires[PINS_MAX + 1] = { 0 };

	assert_int_equal(bench_teardown(NULL), 0);
	bench.sim = sim_board_new(clock);
	bench.pins = pins;
	for (size_t i = 0; pins[i].name; i++)
		wires[i] = (struct sim_wire){ pins[i].name, pins[i].name };
	assert_int_equal(sim_board_attach(bench.sim, type, wires, 0, &bench.chip), 0);
	for (size_t i = 0; pins[i].name; i++) {
		struct board *board = sim_board_base(bench.sim);
		struct line_spec spec;
		struct error error;

		assert_true(line_spec_parse(pins[i].name, &spec));
		assert_int_equal(
			board->ops->open_line(board, &spec, pins[i].use, &bench.lines[i], &error),
			0);
	}
}

struct sim_board *bench_board(void)
{
	return bench.sim;
}

struct sim_chip *bench_chip(void)
{
	return bench.chip;
}

struct line *bench_line(const char *pin)
{
	size_t i = 0;

	while (!streq(bench.pins[i].name, pin))
		i++;
	return bench.lines[i];
}

void set_pin(const char *pin, bool level)
{
	struct line *line = bench_line(pin);

	assert_int_equal(line->ops->set(line, level), 0);
	look();
}

void release_pin(const char *pin)
{
	struct line *line = bench_line(pin);

	assert_int_equal(line->ops->release(line), 0);
	look();
}

bool get_pin(const char *pin)
{
	struct line *line = bench_line(pin);
	const int level = line->ops->get(line);

	assert_in_range(level, 0, 1);
	look();
	return level;
}

struct edges take_edges(const char *pin)
{
	struct line *line = bench_line(pin);
	struct edges edges;

	assert_int_equal(line->ops->take_edges(line, &edges), 0);
	return edges;
}

void pass(uint64_t ns)
{
	struct board *board = sim_board_base(bench.sim);

	board->ops->wait_until(board, board->ops->now(board) + ns);
}

void press(const char *key, bool down)
{
	assert_int_equal(sim_chip_press(bench.chip, key, down), 0);
}

void fault(enum sim_fault kind, bool active)
{
	assert_int_equal(sim_chip_fault(bench.chip, kind, active), 0);
}

static void assert_positions(const struct bitmap *bitmap, const char *positions)
{
	char text[COMMONS_MAX * SEGMENTS_MAX * POSITION_TEXT_MAX] = "";
	char *end = text;

	bitmap_for_each (position, bitmap) {
		if (end != text)
			*end++ = ' ';
		end += strlen(position_format(end, position));
	}
	assert_string_equal(text, positions);
}

void assert_lit(const char *positions)
{
	const struct sim_view view = look();

	assert_positions(&view.lit, positions);
}

void assert_blinking(const char *positions)
{
	const struct sim_view view = look();

	assert_positions(&view.blink, positions);
}

void assert_violation(const char *words)
{
	look();
	if (!strstr(bench.reasons, words))
		fail_msg("no violation with \"%s\" among \"%s\"", words, bench.reasons);
	bench.reasons[0] = '\0';
}
