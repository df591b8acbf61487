/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_call(struct invocation *in)
{
	const char *params = in->arg_count > 1 ? in->args[1] : NULL;
	autofree char *result = NULL;

	if (in->panel)
		usage_error(in, "call takes the panel in its JSON, not as an option");
	report_or_exit(in, segpanel_call(cli_connect(in), in->args[0], params, &result));
	puts(result);
	return STATUS_DONE;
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
