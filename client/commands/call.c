/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_call(struct invocation *in)
{
	if (in->panel)
		return usage_error(in, "call takes the panel in its JSON, not as an option");
	return print_result_of(in, in->args[0], in->arg_count > 1 ? in->args[1] : NULL);
}

const struct command command_call = {
	.name = "call",
	.arguments = "METHOD [JSON]",
	.summary = "call a method of the socket protocol",
	.details = "Calls any method of the socket protocol and prints its result. This is how a\n"
		   "script changes several things in one frame.",
	.examples = "segpanel call set '{\"text\":\"12:34\",\"icons\":{\"usb\":true}}'",
	.min_args = 1,
	.max_args = 2,
	.run = run_call,
};
