/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "client/decimal.h"

static int run_brightness(struct invocation *in)
{
	int percent = SEGPANEL_AUTO;

	if (!strcaseeq(in->args[0], "auto") && !parse_percent(in->args[0], &percent))
		usage_error(in, "brightness is a number from 0 to 100 or auto, not \"%s\"",
			    in->args[0]);

	segpanel_update_brightness(in->update, percent);
	return layer_write(in);
}

const struct command command_brightness = {
	.name = "brightness",
	.arguments = "PERCENT|auto",
	.summary = "set the brightness, or an LCD's contrast",
	.details =
		"Sets the brightness of LEDs or the contrast of an LCD. 0 is the dimmest level,\n"
		"not off. auto returns to the configured value or schedule.",
	.examples = "segpanel brightness 30\n"
		    "segpanel brightness auto",
	.min_args = 1,
	.max_args = 1,
	.run = run_brightness,
};
