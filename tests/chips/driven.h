/* SPDX-License-Identifier: MIT */
#pragma once

/* A driven chip is a driver wired to its model, in stepped time. */

#include <errno.h>
#include <stdio.h>

#include "chips/chip.h"
#include "sim/board.h"
#include "tap.h"
#include "unit.h"

struct driven {
	struct sim_board *sim;
	struct tap *tap;
	struct sim_chip *model;
	struct chip_config config;
	struct chip *chip;
	struct frame frame;
	/* The chip is on another chip's board. */
	bool guest;
};

/*
 * A setup is the chip's name and then any of: an optional pin, `option=value` (a choice or a plain
 * number), `address=N`, `i2c`, and the positions that a layout uses.
 */
int driven_configure(struct chip_config *config, const char *setup, struct error *error);
void driven_open(struct driven *driven, const char *setup);
/* Puts the chip on the first chip's board, sharing every line that may be shared. */
void driven_open_beside(struct driven *driven, const struct driven *first, const char *setup);
/* Opens and starts with a blank frame at full brightness. */
void driven_start(struct driven *driven, const char *setup);
/* Fails the test if the model has counted a violation. */
void driven_close(struct driven *driven);

struct bitmap positions(const char *text);
struct sim_view driven_look(const struct driven *driven);
uint64_t driven_now(const struct driven *driven);
void driven_wait(const struct driven *driven, uint32_t ms);
void driven_fault(const struct driven *driven, enum sim_fault fault, bool active);
void driven_quirk(const struct driven *driven, enum sim_quirk quirk);
/* Reopens and starts, as a panel does on its way back. */
int driven_restart(struct driven *driven);

/* Sends `driven->frame`, checks that it shows, and returns the clock pulses that it took. */
uint64_t driven_update(struct driven *driven);
uint64_t driven_show(struct driven *driven, const char *lit);
void driven_assert_shown(const struct driven *driven);

uint64_t driven_key(const struct driven *driven, const char *name);
/* Moves a key, and waits until the chip has seen it. */
void driven_press(const struct driven *driven, const char *name, bool down);
uint64_t driven_scan(const struct driven *driven);
/* Polls for long enough that a release is known. */
uint64_t driven_settled_keys(const struct driven *driven);

#define assert_ok(driven, call)                                                                    \
	do {                                                                                       \
		if ((call) < 0)                                                                    \
			fail_msg("%s: %s", (driven)->config.type->name,                            \
				 chip_error((driven)->chip)->message);                             \
	} while (0)

#define assert_contains(text, part)                                                                \
	do {                                                                                       \
		if (!strstr(text, part))                                                           \
			fail_msg("\"%s\" lacks \"%s\"", text, part);                               \
	} while (0)

#define assert_sent_lsb(driven, bytes) assert_string_equal(tap_bytes((driven)->tap, true), bytes)
#define assert_sent_msb(driven, bytes) assert_string_equal(tap_bytes((driven)->tap, false), bytes)
