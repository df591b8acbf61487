/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A board gives a chip its lines, I2C adapters and a clock. There are two kinds, this machine
 * (bus/host.h) and a simulation (sim/board.h), and nothing above bus/ can tell them apart. Calls
 * return a negative errno on failure.
 */

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"

#define LINE_TEXT_MAX 64

/* Ends each message that tells people to choose a line. docs/boards.md has the reason. */
#define LINE_WARNING                                                                               \
	" (not a pin of an enabled I2C, SPI or UART controller: those look unused, but taking "    \
	"one cuts the controller off until reboot)"

struct board;
struct i2c;
struct line;
struct shared_line;
struct trace;

/* This is a line as the configuration names it. With neither `name` nor `chip` it is not wired. */
struct line_spec {
	char name[LINE_TEXT_MAX];
	/* This is a GPIO chip's label, or "/dev/gpiochipN". */
	char chip[LINE_TEXT_MAX];
	uint32_t offset;
};

/* A line is requested for one of these uses. Outputs start idle, so opening clocks nothing in. */
enum line_use {
	LINE_IDLE_HIGH,
	LINE_IDLE_LOW,
	/* The line is pulled up: set(true) lets go, and get() reads the wire. */
	LINE_OPEN_DRAIN,
	/* The line is an input that is pulled up and reports both edges. */
	LINE_EDGES,
};

struct edges {
	uint32_t rising;
	uint32_t falling;
};

struct line_ops {
	/* Drives the line, turning it back into an output after release(). */
	int (*set)(struct line *line, bool level);
	/* Turns an output into an input, with a pull-up if the GPIO chip has one. */
	int (*release)(struct line *line);
	/* Returns 0 or 1. */
	int (*get)(struct line *line);
	/* Counts and forgets the edges so far, without blocking. */
	int (*take_edges)(struct line *line, struct edges *edges);
	void (*close)(struct line *line);
};

struct line {
	const struct line_ops *ops;
	/* For LINE_EDGES, this is readable when take_edges() is worth calling. Else it is -1. */
	int edge_fd;
};

struct board_ops {
	int (*open_line)(struct board *board, const struct line_spec *spec, enum line_use use,
			 struct line **line, struct error *error);
	/* `adapter` is a bus number, a device path or an adapter name. */
	int (*open_i2c)(struct board *board, const char *adapter, uint8_t address, struct i2c **i2c,
			struct error *error);
	/* Returns nanoseconds on the monotonic clock, or on the simulation's copy of it. */
	uint64_t (*now)(struct board *board);
	/* Spins through bit times and sleeps through anything long. */
	void (*wait_until)(struct board *board, uint64_t deadline);
	/* These optional two bracket a burst of transfers, so that a simulation can keep time. */
	void (*begin)(struct board *board);
	void (*end)(struct board *board);
};

struct board {
	const struct board_ops *ops;
	/* Waveforms are recorded here, unless this is NULL. */
	struct trace *trace;
	/* bus/wire.c lists the open lines here, so that panels can share them. */
	pthread_mutex_t lines_lock;
	struct shared_line *lines;
};

/* Reads a line name, `label:offset`, `gpiochipN:offset` or `/dev/gpiochipN:offset`. */
bool line_spec_parse(const char *text, struct line_spec *spec);
bool line_spec_wired(const struct line_spec *spec);
bool line_spec_equal(const struct line_spec *a, const struct line_spec *b);

#define LINE_SPEC_TEXT_MAX (LINE_TEXT_MAX + 12)
/* Writes the line as line_spec_parse() reads it, and returns `out`. */
char *line_spec_format(char out[LINE_SPEC_TEXT_MAX], const struct line_spec *spec);
