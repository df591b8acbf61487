/* SPDX-License-Identifier: MIT */
#include "bus/progress.h"

static _Thread_local struct progress *current;

void progress_begin(struct progress *progress, uint64_t now)
{
	current = progress;
	progress->last_ms = (uint32_t)(now / NS_PER_MS);
	progress->busy = true;
}

void progress_end(struct progress *progress, uint64_t now)
{
	progress_note(now);
	progress->busy = false;
	current = NULL;
}

uint64_t progress_lacking(const struct progress *progress, uint64_t now)
{
	const bool busy = progress->busy;
	/* It is negative when a simulated board's clock runs ahead of the real one. */
	const int32_t ms = (int32_t)((uint32_t)(now / NS_PER_MS) - progress->last_ms);

	return busy && ms > 0 ? (uint64_t)ms * NS_PER_MS : 0;
}

void progress_note(uint64_t now)
{
	const uint64_t gap = current ? progress_lacking(current, now) : 0;

	if (gap >= STALL_TIME)
		current->stalled = true;
	if (gap)
		current->last_ms = (uint32_t)(now / NS_PER_MS);
}
