/* SPDX-License-Identifier: MIT */
#pragma once

/* The wait between attempts doubles up to a limit. The unit of time is the caller's. */

#include <sys/random.h>

#include "common/util.h"

struct backoff {
	uint64_t first;
	uint64_t longest;
	/* This is the latest wait, or 0 while nothing has failed. Set it to 0 after a success. */
	uint64_t wait;
};

/* Counts a failure, and returns how long to wait before the next attempt. */
static inline uint64_t backoff_next(struct backoff *backoff)
{
	backoff->wait =
		min_u64(backoff->wait ? 2 * backoff->wait : backoff->first, backoff->longest);
	return backoff->wait;
}

/* Picks from the upper half of `wait`, so that machines that failed together retry apart. */
static inline uint64_t backoff_jitter(uint64_t wait)
{
	uint64_t chance;

	if (getrandom(&chance, sizeof(chance), GRND_NONBLOCK) < 0)
		chance = monotonic_ns();
	return wait - chance % (wait / 2 + 1);
}
