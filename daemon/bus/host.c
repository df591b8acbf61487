/* SPDX-License-Identifier: MIT */
#include "bus/host.h"

/* A sleep overshoots by about this much, so anything shorter is spun. */
#define SPIN_MAX_NS (100 * NS_PER_US)

static uint64_t now(struct board *board)
{
	(void)board;
	return monotonic_ns();
}

static void wait_until(struct board *board, uint64_t deadline)
{
	for (uint64_t time = now(board); time < deadline; time = now(board)) {
		if (deadline - time <= SPIN_MAX_NS)
			continue;

		const struct timespec wake = timespec_from_ns(deadline);

		clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
	}
}

void host_board_init(struct board *board)
{
	static const struct board_ops ops = {
		.open_line = host_open_line,
		.open_i2c = host_open_i2c,
		.now = now,
		.wait_until = wait_until,
	};

	*board = (struct board){ .ops = &ops, .lines_lock = PTHREAD_MUTEX_INITIALIZER };
}
