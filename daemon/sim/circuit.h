/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A circuit joins models and the host by nets, and plays faults. It is freestanding, like model.h.
 * The caller owns all memory, which starts zeroed, and does the locking. Every call acts at the
 * time last given to circuit_advance().
 */

#include "sim/model.h"

/* A net is a wire. It has a pull-up, unless a chip on it has the quirk that it has not. */
struct net {
	enum drive host;
	bool low;
	bool contended;
	/* A slow line that was let go will be high at this time. It is 0 for any other. */
	uint64_t rises_at;
	/* These count the edges so far, and wrap round. */
	uint32_t rising;
	uint32_t falling;
};

struct circuit {
	struct model *models;
	uint64_t now;
};

/*
 * Powers up a model of type->family->size bytes. `nets` has NULL for an unwired pin, and `address`
 * is 0 for the datasheet's own. Returns false if a pin that the chip needs is unwired.
 */
bool circuit_add(struct circuit *circuit, struct model *model, const struct model_type *type,
		 struct net *const nets[MODEL_PINS], uint8_t address);

void circuit_remove(struct circuit *circuit, struct model *model);

/* Lets time pass. An earlier time than the last does nothing. */
void circuit_advance(struct circuit *circuit, uint64_t now);
/* Returns when `net`, or with NULL any net, might next change by itself, or MODEL_NEVER. */
uint64_t circuit_deadline(const struct circuit *circuit, const struct net *net);

/* With these two, the host drives and reads a net. */
void circuit_drive(struct circuit *circuit, struct net *net, enum drive drive);
bool circuit_sample(struct circuit *circuit, const struct net *net);
/* Returns whether the host's operations on `net` have to fail. */
bool circuit_unplugged(const struct circuit *circuit, const struct net *net);
/* Call it before each operation on `net`. It returns the nanoseconds that the host must stall. */
uint32_t circuit_take_pause(struct circuit *circuit, const struct net *net);

/* Begins or ends a fault, or returns false if the chip lacks what it needs. */
bool circuit_fault(struct circuit *circuit, struct model *model, enum sim_fault fault, bool active);
