/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A model is a chip as seen at its pins. It is written from the datasheet and shares nothing with
 * the driver.
 *
 * Where limits depend on the supply, it takes those for 3.3 V.
 *
 * All of sim/ but board.c is also built into the test kernel module, so it is freestanding: no
 * libc, floats, 64-bit division or allocation. Times are nanoseconds, passed in through circuit.h.
 */

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#endif

#include "sim/fault.h"

/* The TM1640 counts its 16 grids from 1. */
#define MODEL_COMMONS 17
#define MODEL_KEYS 64
#define MODEL_RAM 52

#define MODEL_NEVER (~(uint64_t)0)
#define MODEL_US ((uint64_t)1000)
#define MODEL_MS ((uint64_t)1000000)
#define MODEL_BIT(n) ((uint64_t)1 << (n))

struct model;
struct net;
struct two_wire_port;

enum model_pin {
	MODEL_CLOCK,
	MODEL_DATA,
	MODEL_SELECT,
	/* These two may be left unwired. */
	MODEL_IRQ,
	MODEL_AUX,
	MODEL_PINS,
};

enum drive {
	DRIVE_NONE,
	DRIVE_LOW,
	DRIVE_HIGH,
};

/* Bit S of row[C] is the position C:S. */
struct model_picture {
	uint64_t row[MODEL_COMMONS];
};

struct model_family {
	/* The family's own struct has this size, and starts with a struct model. */
	size_t size;
	/* Each pin has its wiring key here, or NULL if the chip lacks it. */
	const char *pins[MODEL_PINS];
	/* This is the seven-bit I2C address, or 0 if the chip has none of its own. */
	uint8_t address;
	/* A chip that acknowledges its bytes has this, and takes its edges with two_wire_edge(). */
	const struct two_wire_port *port;
	/* If the chip has keys, their raw names have this form, with # for each number. */
	const char *key_format;
	uint32_t debounce_ns;

	/* Returns the bit in `keys` for the numbers in a key's name, or -1. */
	int (*key_bit)(const struct model *model, unsigned first, unsigned second);
	/* Sets the power-on state that is not zero. It, keys_changed() and alarm() may be NULL. */
	void (*reset)(struct model *model);
	/* The pin has its new level, but changed_at still has the edge before. */
	void (*edge)(struct model *model, enum model_pin pin, bool level);
	void (*keys_changed)(struct model *model);
	void (*alarm)(struct model *model);
	/* Adds what `ram` would light in the present mode. */
	void (*draw)(const struct model *model, const uint8_t *ram, struct model_picture *picture);
};

struct model_type {
	const char *name;
	const struct model_family *family;
	/* This selects a row in the family's own table. */
	unsigned variant;
};

struct model {
	const struct model_type *type;
	uint8_t address;
	/* The chip is behind an I2C controller, which cannot pulse SCL after a STOP. */
	bool on_controller;

	/* circuit.c keeps these facts about the chip's surroundings. An unwired pin is high. */
	struct model *next;
	struct net *net[MODEL_PINS];
	uint64_t now;
	bool high[MODEL_PINS];
	uint64_t changed_at[MODEL_PINS];
	/* These have a bit for each enum sim_fault, and for each enum sim_quirk. */
	unsigned faults;
	unsigned quirks;
	/* A fault on these lines is in force. */
	bool troubled;
	/* A fault has touched this transfer, so its violations do not count. */
	bool excused;
	/* A fault has struck at some time, so the host cannot know the chip's state. */
	bool disturbed;

	enum drive output[MODEL_PINS];
	bool output_changed;
	/* The host must not read the data pin before this. */
	uint64_t valid_at;
	/* The family's alarm() is called at this time. */
	uint64_t alarm_at;

	/* Fingers hold the keys in `pressed`, and the chip has debounced those in `keys`. */
	uint64_t pressed;
	uint64_t keys;
	uint64_t key_settles_at[MODEL_KEYS];
	/* A one-key chip reports this: the earliest of `keys`, then the lowest, or else -1. */
	int first_key;

	uint8_t ram[MODEL_RAM];
	/* These bits of `ram` have not been written since power-on. */
	uint8_t undefined[MODEL_RAM];
	bool on;
	uint8_t level;
	/* This has a bit for each common that the chip blinks. */
	uint32_t blinking;
	uint32_t tone_hz;
	bool watchdog_fired;

	uint64_t pulses;
	uint32_t transfer_pulses;
	uint32_t blankings;
	uint32_t violations;
	const char *violation;
};

/* Finds a model by the main name of its chip, or returns NULL. */
const struct model_type *model_type_find(const char *name);
/* Lists the models. It returns NULL past the last. */
const struct model_type *model_type_at(size_t index);
/* Returns the enum model_pin with this wiring key, or -1. */
int model_pin_find(const struct model_type *type, const char *name);
/* Returns the bit for this raw key name, or -1. */
int model_key_find(const struct model *model, const char *name);

/* Presses or releases a key by its raw name. Returns false if the chip has no such key. */
bool model_press(struct model *model, const char *name, bool down);
/* Gives what shows, and the part of it that blinks. */
void model_look(const struct model *model, struct model_picture *lit, struct model_picture *blink);

/* Only circuit.c calls these. */

void model_reset(struct model *model);
/* Returns when model_wake() is next due, or MODEL_NEVER while nothing is going on. */
uint64_t model_deadline(const struct model *model);
void model_wake(struct model *model);

/* The families' models call these. */

/* A transfer starts afresh, so a past fault no longer excuses it. Check its lead-in first. */
void model_begin(struct model *model);
void model_pulse(struct model *model);
void model_output(struct model *model, enum model_pin pin, enum drive drive);
/* Writes the `mask` bits of a RAM byte. */
void model_store(struct model *model, unsigned address, uint8_t value, uint8_t mask);
/* Lights a segment pin on each common that has its bit in `commons`. */
void model_draw_segment(struct model_picture *picture, unsigned segment, unsigned commons);
/* Switches the display. Call it after a change of mode too, which may uncover undefined RAM. */
void model_switch(struct model *model, bool on);

/* Counts a breach of the datasheet that is one whatever state the chip is in. */
void model_violation(struct model *model, const char *reason);
/* Counts a breach that depends on the chip's state, unless a fault has made that unknowable. */
void model_misuse(struct model *model, const char *reason);
/* Counts a violation unless `min_ns` have passed since `since`. */
void model_require(struct model *model, uint64_t since, uint32_t min_ns, const char *reason);

static inline bool model_has_fault(const struct model *model, enum sim_fault fault)
{
	return model->faults >> fault & 1;
}

static inline bool model_has_quirk(const struct model *model, enum sim_quirk quirk)
{
	return model->quirks >> quirk & 1;
}

/* The low half of a byte comes first. */
static inline unsigned model_nibble(const uint8_t *ram, unsigned index)
{
	return (unsigned)ram[index / 2] >> index % 2 * 4 & 0x0fU;
}
