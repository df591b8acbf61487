/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/parse.h"

static int run_power(struct invocation *in)
{
	bool on;

	if (!parse_bool(in->args[0], &on))
		usage_error(in, "power is on or off, not \"%s\"", in->args[0]);

	segpanel_update_power(in->update, on);
	return layer_write(in);
}

const struct command command_power = {
	.name = "power",
	.arguments = "on|off",
	.summary = "turn the display on or off",
	.details = "Turns the whole display on or off. What it shows is kept.",
	.examples = "segpanel power off",
	.min_args = 1,
	.max_args = 1,
	.run = run_power,
};
