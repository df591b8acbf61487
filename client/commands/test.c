/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_test(struct invocation *in)
{
	return report(in,
		      segpanel_test(cli_connect(in), in->panel, number_or_auto(in, OPTION_FOR)));
}

const struct command command_test = {
	.name = "test",
	.summary = "light everything for two seconds",
	.details = "Lights every position for two seconds, over all layers.",
	.examples = "segpanel test\n"
		    "segpanel test --for 1min",
	.options = TAKES(FOR),
	.run = run_test,
};
