/* SPDX-License-Identifier: MIT */
#include "client/timer.h"

static int run_stopwatch(struct invocation *in)
{
	if (timer_is_steered(in))
		return timer_steer(in, SEGPANEL_TIMER_STOPWATCH);
	if (in->arg_count > 0)
		usage_error(in, "stopwatch takes pause, resume or nothing, not \"%s\"",
			    in->args[0]);
	return timer_show(in, SEGPANEL_TIMER_STOPWATCH, 0);
}

const struct command command_stopwatch = {
	.name = "stopwatch",
	.arguments = "[pause|resume]",
	.summary = "count up from 0:00",
	.details =
		"Shows the time since it was started as M:SS, or as H:MM when that does not fit.\n"
		"The daemon keeps it running, also across a restart.",
	.examples = "segpanel stopwatch; make; segpanel stopwatch pause",
	.options = FIELD_OPTIONS,
	.max_args = 1,
	.run = run_stopwatch,
};
