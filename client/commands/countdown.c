/* SPDX-License-Identifier: MIT */
#include "client/decimal.h"
#include "client/timer.h"
#include "common/parse.h"

static int run_countdown(struct invocation *in)
{
	char time[DECIMAL_SIZE];
	uint32_t ms;

	if (timer_is_steered(in))
		return timer_steer(in, SEGPANEL_TIMER_COUNTDOWN);
	if (!parse_duration(decimal_with_point(time, in->args[0]), &ms))
		usage_error(in,
			    "countdown takes a time such as 90s, 5min or 1.5h, or pause or "
			    "resume, not \"%s\"",
			    in->args[0]);
	return timer_show(in, SEGPANEL_TIMER_COUNTDOWN, ms);
}

const struct command command_countdown = {
	.name = "countdown",
	.arguments = "TIME|pause|resume",
	.summary = "count down to 0:00",
	.details = "Shows the time that is left as M:SS, or as H:MM when that does not fit, and\n"
		   "stays at 0:00. The daemon keeps it running, also across a restart. --wait\n"
		   "fails if the countdown is removed or replaced before its end.",
	.examples = "segpanel countdown 5min\n"
		    "segpanel countdown pause\n"
		    "segpanel countdown 3min --wait && segpanel text tEA --blink",
	.options = FIELD_OPTIONS | TAKES(WAIT),
	.min_args = 1,
	.max_args = 1,
	.run = run_countdown,
};
