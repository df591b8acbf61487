/* SPDX-License-Identifier: MIT */
#pragma once

/* The bench is one chip on a simulated board, with its pins by name. Times are nanoseconds. */

#include "sim/board.h"
#include "unit.h"

#define US UINT64_C(1000)
#define MS UINT64_C(1000000)

/* A test fails if the model counted a violation that it did not ask for. */
#define BENCH_TEST(name) cmocka_unit_test_teardown(name, bench_teardown)
/* Expands to a pointer and a size. */
#define BYTES(...) (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ })

struct bench_pin {
	const char *name;
	enum line_use use;
};

/* Replaces the board, if there is one. `pins` ends with a NULL name. */
void bench_open(const char *type, const struct bench_pin *pins, enum sim_clock clock);
int bench_teardown(void **state);

struct sim_board *bench_board(void);
struct sim_chip *bench_chip(void);
struct line *bench_line(const char *pin);

void set_pin(const char *pin, bool level);
void release_pin(const char *pin);
bool get_pin(const char *pin);
struct edges take_edges(const char *pin);
void pass(uint64_t ns);
void press(const char *key, bool down);
void fault(enum sim_fault kind, bool active);
struct sim_view look(void);

/* `positions` is such as "1:1 1:2", in order. */
void assert_lit(const char *positions);
void assert_blinking(const char *positions);
/* Asserts a violation with these words since the last call, and excuses any others. */
void assert_violation(const char *words);
