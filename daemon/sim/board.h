/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This board has chip models on it. Its lines have the names given to sim_board_attach(), and it
 * has no I2C adapter: I2C chips sit on two lines. Any thread may use it.
 *
 * Time on the board passes only in wait_until(), so preemption cannot break a chip's timing. With
 * SIM_REAL_TIME, begin() also moves it up to the monotonic clock and end() sleeps until that has
 * caught up, so a transfer takes as long as it would on wires. There is one clock, so only one
 * thread at a time should drive the lines. With SIM_STEPPED, a stall passes on that clock alone.
 *
 * As with a real device node, a line that was open during SIM_UNPLUGGED stays dead, and its edge_fd
 * readable, until it is closed.
 */

#include "bus/board.h"
#include "display/frame.h"
#include "sim/fault.h"

struct sim_board;
struct sim_chip;

enum sim_clock {
	SIM_REAL_TIME,
	SIM_STEPPED,
};

/* This puts one of a chip's pins, named by its wiring key, on a line. */
struct sim_wire {
	const char *pin;
	const char *line;
};

/* A view is what someone looking at the chip would see, and what the model has counted. */
struct sim_view {
	/* This is empty while the display is off. It includes `blink`, whatever its phase. */
	struct bitmap lit;
	struct bitmap blink;
	bool on;
	/* This is the chip's own brightness or contrast code. */
	uint8_t level;
	uint32_t tone_hz;
	bool watchdog_fired;
	/* This counts the clock pulses while the chip was listening. */
	uint64_t pulses;
	/* This counts the times that the display went from on to off, or was reset while on. */
	uint32_t blankings;
	/* These count the breaches of the datasheet, and name the latest if there is one. */
	uint32_t violations;
	const char *violation;
};

/* Returns NULL if there is no memory. The caller owns the board. */
struct sim_board *sim_board_new(enum sim_clock clock);
/* Frees the board and its chips, or does nothing for NULL. Every line must have been closed. */
void sim_board_free(struct sim_board *sim);
struct board *sim_board_base(struct sim_board *sim);

/*
 * Powers up a model of `type`, a chip's main name. `wires` ends with a NULL pin. `address` is 0
 * for the datasheet's own. The board owns the chip.
 */
int sim_board_attach(struct sim_board *sim, const char *type, const struct sim_wire *wires,
		     uint8_t address, struct sim_chip **chip);

/* Adds a line that leads to no chip. */
int sim_board_add_line(struct sim_board *sim, const char *name);

/* Takes the chip off its board and frees it. */
void sim_chip_remove(struct sim_chip *chip);
bool sim_board_empty(struct sim_board *sim);
/* Makes every operation on a line take this long, as it does through a USB bridge. */
void sim_board_set_latency(struct sim_board *sim, uint32_t ns);

/* No model takes longer than this to debounce a key. */
#define SIM_DEBOUNCE_MAX_MS 40

/* `key` is a raw key name. Returns -ENOENT if the chip has no such key. */
int sim_chip_press(struct sim_chip *chip, const char *key, bool down);
/* Returns -EOPNOTSUPP if the chip lacks what the fault needs. */
int sim_chip_fault(struct sim_chip *chip, enum sim_fault fault, bool active);
void sim_chip_add_quirk(struct sim_chip *chip, enum sim_quirk quirk);
void sim_chip_look(struct sim_chip *chip, struct sim_view *view);
