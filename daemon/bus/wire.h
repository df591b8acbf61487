/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A wire is one chip's pins on a board. Wires that name the same line share it, and must be used
 * from one thread. The first failure sticks and turns the calls after it into no-ops, so that a
 * driver clocks out a whole transfer and looks once.
 */

#include "bus/board.h"

#define WIRE_PINS_MAX 6

struct wire {
	struct board *board;
	/* An entry is NULL where the pin is not wired. */
	struct shared_line *pin[WIRE_PINS_MAX];
	/* These hold the first failure, as a negative errno, and the pin that gave it. */
	int error;
	unsigned failed_pin;
};

/* A pulse says how long a clock stays at one level. */
struct pulse {
	uint32_t ns;
	/* This much of it holds even if the thread is preempted just before an edge. */
	uint32_t least_ns;
};

int wire_open(struct wire *wire, unsigned pin, const struct line_spec *spec, enum line_use use,
	      struct error *error);
/* Requests lost lines again, for every wire that shares them. */
int wire_reopen(struct wire *wire, struct error *error);
void wire_close(struct wire *wire);

/* These bracket a burst of transfers. After a failure, wire_end() idles the lines that are left. */
void wire_begin(struct wire *wire);
int wire_end(struct wire *wire);

/* Costs nothing if the pin is already driven to `level`. */
void wire_set(struct wire *wire, unsigned pin, bool level);
/* Stops driving an output until the next wire_set(). */
void wire_release(struct wire *wire, unsigned pin);
/* Reads high after a failure. */
bool wire_get(struct wire *wire, unsigned pin);
/* Reads a bit that the chip sends. A trace shows it from the time `since`. */
bool wire_get_since(struct wire *wire, unsigned pin, uint64_t since);

uint64_t wire_now(const struct wire *wire);
/* Returns when the pin's latest change was complete, which is never before the edge itself. */
uint64_t wire_changed(const struct wire *wire, unsigned pin);
/* Waits until `ns` after the pin's latest change. */
void wire_wait(struct wire *wire, unsigned pin, uint64_t ns);
/* Waits without regard to any pin. */
void wire_pause(struct wire *wire, uint64_t ns);
/*
 * Waits out a pulse from the pin's latest change. The time that the change took counts towards
 * all but the pulse's least.
 */
void wire_wait_pulse(struct wire *wire, unsigned pin, struct pulse pulse);

/* These are for a LINE_EDGES pin. The descriptor is -1 while its line is lost. */
int wire_edge_fd(const struct wire *wire, unsigned pin);
struct edges wire_take_edges(struct wire *wire, unsigned pin);

/* The result is rounded up to 10 ns, as datasheets round their times. */
static inline uint32_t half_period_ns(uint32_t hz)
{
	return (50000000 + hz - 1) / hz * 10;
}
