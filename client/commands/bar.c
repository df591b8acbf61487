/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_bar(struct invocation *in)
{
	int percent = SEGPANEL_BAR_UNSET;

	if (!strcaseeq(in->args[1], "unset") && !parse_percent(in->args[1], &percent))
		return usage_error(in, "a bar takes a number from 0 to 100 or unset, not \"%s\"",
				   in->args[1]);

	segpanel_update_bar(in->update, in->args[0], percent);
	return layer_write(in);
}

const struct command command_bar = {
	.name = "bar",
	.arguments = "NAME PERCENT|unset",
	.summary = "fill a bar",
	.details =
		"Fills a bar. Any value above 0 lights its first step. unset takes the bar out of\n"
		"the layer.",
	.examples = "segpanel bar battery 60",
	.options = LAYER_OPTIONS,
	.min_args = 2,
	.max_args = 2,
	.run = run_bar,
};
