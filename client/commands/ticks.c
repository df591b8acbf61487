/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_ticks(struct invocation *in)
{
	return follow_events(in, SEGPANEL_EVENT_TICK);
}

const struct command command_ticks = {
	.name = "ticks",
	.summary = "print the ticks of a chip's time base",
	.details =
		"Prints the panel and the count so far for each tick of a chip's time base. The\n"
		"panel must be configured with one.",
	.examples = "segpanel -p lcd ticks --count 10",
	.options = TAKES(JSON) | TAKES(COUNT) | TAKES(TIMEOUT),
	.run = run_ticks,
};
