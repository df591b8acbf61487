/* SPDX-License-Identifier: MIT */
#include <inttypes.h>

#include "client/cli.h"

static enum event_outcome print_tick(const struct invocation *in,
				     const struct segpanel_event *event)
{
	if (given(in, OPTION_JSON))
		puts(segpanel_event_json(event));
	else
		print_safely("%s %" PRIu64 "\n", segpanel_event_panel(event),
			     segpanel_event_count(event));
	return EVENT_TAKEN;
}

static int run_ticks(struct invocation *in)
{
	/* No layout comes if there are several panels and none is named; any may tick. */
	if (segpanel_get_layout(cli_connect(in), in->panel, &in->layout) >= 0 &&
	    !segpanel_layout_tick_hz(in->layout))
		return failure("panel %s has no time base configured",
			       segpanel_layout_panel(in->layout));
	return follow_events(in, SEGPANEL_EVENT_TICK, print_tick);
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
