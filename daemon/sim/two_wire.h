/* SPDX-License-Identifier: MIT */
#pragma once

/* This is the chip's end of I2C, and of the buses that look like it but have no address. */

#include "sim/model.h"

/* The host must leave at least these times, in nanoseconds. */
struct two_wire_timing {
	uint16_t period;
	uint16_t read_period;
	uint16_t low;
	uint16_t high;
	uint16_t data_setup;
	/* The clock stays high for this long before and after a START, and before a STOP. */
	uint16_t condition;
	/* The bus rests for this long from a STOP to the next START. */
	uint16_t idle;
	/* The host may read what the chip sends this long after a falling clock edge. */
	uint16_t output;
};

enum two_wire_reply {
	TWO_WIRE_NAK,
	TWO_WIRE_ACK,
	/* The chip acknowledges, and sends from then on. */
	TWO_WIRE_SEND,
};

struct two_wire_port {
	/* This has a row for each variant. Without it, the limits are those of I2C's fast mode. */
	const struct two_wire_timing *timings;
	bool lsb_first;
	/* A read is one byte, and the chip acknowledges it itself. */
	bool acknowledges_read;
	/* `index` counts the bytes since START, so an address has 0. */
	enum two_wire_reply (*receive)(struct model *model, unsigned index, uint8_t byte);
	uint8_t (*send)(struct model *model, unsigned index);
	/* If set, this hears that a START or STOP has ended a transfer of `size` bytes. */
	void (*end)(struct model *model, unsigned size, bool read);
};

enum two_wire_state {
	TWO_WIRE_IDLE,
	TWO_WIRE_RECEIVING,
	TWO_WIRE_SENDING,
	/* A read is over, and only its STOP is missing. */
	TWO_WIRE_SENT,
};

struct two_wire {
	enum two_wire_state state;
	enum two_wire_reply reply;
	unsigned index;
	/* This counts the rising clock edges in the byte, up to 9. */
	unsigned bits;
	uint8_t byte;
	bool acknowledged;
	uint64_t rose_at;
	uint64_t stopped_at;
	/* These say that the clock has not been low since the last STOP, now and at this START. */
	bool still;
	bool started_still;
	/* This transfer began with a repeated START. */
	bool restarted;
};

/* The family's struct starts with this. */
struct two_wire_model {
	struct model model;
	struct two_wire bus;
};

void two_wire_edge(struct model *model, enum model_pin pin, bool level);

/* Returns the reply to an I2C address byte. */
enum two_wire_reply two_wire_address(const struct model *model, uint8_t byte);
