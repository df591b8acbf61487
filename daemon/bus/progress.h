/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * Tells a stuck bus from a slow one. A frame may take seconds through a USB bridge, so only a
 * single call that does not return counts as a stall. The bus code notes each call that has
 * returned, and another thread can ask how long ago that was. Times are kept as milliseconds that
 * wrap, since ARMv6 has no 64-bit atomics.
 */

#include <stdatomic.h>
#include <stdbool.h>

#include "common/util.h"

#define STALL_TIME (750 * NS_PER_MS)

struct progress {
	atomic_uint last_ms;
	atomic_uint busy;
	/* Either thread sets this when it sees a stall, and the working thread clears it. */
	atomic_uint stalled;
};

/* These bracket a piece of work, and the calling thread's notes go to `progress` in between. */
void progress_begin(struct progress *progress, uint64_t now);
void progress_end(struct progress *progress, uint64_t now);

/* Notes that a call has returned. It does nothing outside a piece of work. */
void progress_note(uint64_t now);

/* Returns for how long the work under way has not moved, or 0 if there is none. */
uint64_t progress_lacking(const struct progress *progress, uint64_t now);
