/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This models the key registers and INT pin of the FZH1643 and HT16K33. A key that is down sets its
 * bit at each scan, and a read clears the bits, so a read between two scans finds nothing. The
 * flag, which INT follows, rises with the bits, or with SIM_FLAG_ONCE only for the first key to go
 * down.
 */

#include "sim/model.h"

struct key_latch {
	/* These keys are scanned in the present mode. */
	uint64_t scanned;
	bool int_enabled;
	bool int_active_high;
	uint64_t bits;
	bool flag;
	/* The last scan found a key. */
	bool busy;
	/* The read in progress reports these keys. */
	uint64_t reading;
};

/* Call it for changed keys, for the model's alarm, and after changing the latch's settings. */
void key_latch_scan(struct model *model, struct key_latch *latch);

/* Sends register `offset` of `size`, as byte `index` of a read. Reading them all clears them. */
uint8_t key_latch_send(struct model *model, struct key_latch *latch, unsigned offset, unsigned size,
		       unsigned index);
