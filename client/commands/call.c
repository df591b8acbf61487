/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_call(struct invocation *in)
{
	autofree char *result = NULL;

	if (in->panel)
		return usage_error(in, "call takes the panel in its JSON, not as an option");

	int status = cli_connect(in);

	if (status == STATUS_DONE)
		status = report(in, segpanel_call(in->sp, in->args[0],
						  in->arg_count > 1 ? in->args[1] : NULL, &result));
	if (status == STATUS_DONE)
		puts(result);
	return status;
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
