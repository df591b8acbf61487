/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_raw(struct invocation *in)
{
	segpanel_update_raw_only(in->update, (const char *const *)in->args, in->arg_count);
	return layer_write(in);
}

const struct command command_raw = {
	.name = "raw",
	.arguments = "[C:S]...",
	.summary = "light positions by the chip's own numbers",
	.details =
		"Lights crossings of a common and a segment pin, in place of those that the layer\n"
		"had. It needs no layout. With no positions, it puts them all out. On a\n"
		"panel of several modules, 2/1:8 is on the second.",
	.examples = "segpanel raw 1:1 1:2 5:8\n"
		    "segpanel raw",
	.options = LAYER_OPTIONS,
	.max_args = SIZE_MAX,
	.run = run_raw,
};
