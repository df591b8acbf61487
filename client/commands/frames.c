/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_frames(struct invocation *in)
{
	field_style(in);
	segpanel_update_frames(in->update, field_name(in), (const char *const *)in->args,
			       in->arg_count, number_or_auto(in, OPTION_EVERY));
	if (given(in, OPTION_ONCE))
		segpanel_update_once(in->update, field_name(in));
	return layer_write(in);
}

const struct command command_frames = {
	.name = "frames",
	.arguments = "TEXT...",
	.summary = "show texts in turn, in a loop",
	.details = "Shows the texts one after another, over and over. The daemon keeps them going.",
	.examples = "segpanel frames 'o   ' ' o  ' '  o ' '   o'\n"
		    "segpanel frames 3 2 1 GO --every 1s --once\n"
		    "segpanel frames door OPEN --every 1s --layer door --priority 5",
	.options = FIELD_OPTIONS | TAKES(EVERY) | TAKES(ONCE),
	.min_args = 1,
	.max_args = SIZE_MAX,
	.run = run_frames,
};
