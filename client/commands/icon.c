/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/parse.h"

static int run_icon(struct invocation *in)
{
	/* The words are in the order of enum segpanel_light. */
	const int light = word_index("off on blink unset", in->args[1]);

	if (light < 0)
		usage_error(in, "an icon is on, off, blink or unset, not \"%s\"", in->args[1]);

	segpanel_update_icon(in->update, in->args[0], (enum segpanel_light)light);
	return layer_write(in);
}

const struct command command_icon = {
	.name = "icon",
	.arguments = "NAME on|off|blink|unset",
	.summary = "light an icon",
	.details =
		"Sets an icon; \"segpanel describe\" lists them. unset takes it out of the layer,\n"
		"so that what lies under it shows.",
	.examples = "segpanel icon usb on\n"
		    "segpanel icon alarm blink --layer alarm --for 1min",
	.options = LAYER_OPTIONS,
	.min_args = 2,
	.max_args = 2,
	.run = run_icon,
};
