/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * Models, the nets between them and the host, and faults. Freestanding, like model.h. The caller
 * owns all memory, which starts zeroed, and does the locking. Every call acts at the time last
 * given to circuit_advance().
 */

#include "sim/model.h"

/* A wire. It has a pull-up, unless a chip on it has the quirk that it has not. */
struct net {
	enum drive host;
	bool low;
	bool contended;
	/* A slow line that was let go will be high at this time. It is 0 for any other. */
	uint64_t rises_at;
	/* The edges so far. Both counts wrap round. */
	uint32_t rising;
	uint32_t falling;
};

struct circuit {
	struct model *models;
	uint64_t now;
};

/*
 * Powers up a model of type->family->size bytes. `nets` has NULL for an unwired pin, and `address`
 * is 0 for the datasheet's own. False if a pin that the chip needs is unwired.
 */
bool circuit_add(struct circuit *circuit, struct model *model, const struct model_type *type,
		 struct net *const nets[MODEL_PINS], uint8_t address);

void circuit_remove(struct circuit *circuit, struct model *model);

/* Lets time pass. An earlier time than the last does nothing. */
void circuit_advance(struct circuit *circuit, uint64_t now);
/* The first time at which `net`, or with NULL any net, might change by itself; or MODEL_NEVER. */
uint64_t circuit_deadline(const struct circuit *circuit, const struct net *net);

/* With these two, the host drives and reads a net. */
void circuit_drive(struct circuit *circuit, struct net *net, enum drive drive);
bool circuit_sample(struct circuit *circuit, const struct net *net);
/* Returns whether the host's operations on `net` have to fail. */
bool circuit_unplugged(const struct circuit *circuit, const struct net *net);
/* Ask before each operation on `net`: the nanoseconds for which a fault holds the host up. */
uint32_t circuit_take_pause(struct circuit *circuit, const struct net *net);

/* Begins or ends a fault, or returns false if the chip lacks what it needs. */
bool circuit_fault(struct circuit *circuit, struct model *model, enum sim_fault fault, bool active);
