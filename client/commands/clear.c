/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/protocol.h"

static int clear_field(struct invocation *in)
{
	segpanel_update_text(in->update, field_name(in), NULL);

	const int status = layer_write(in);

	if (given(in, OPTION_LAYER))
		return status;
	/* What was written without --layer but with --for is in a layer of its own. */
	segpanel_update_layer(in->update, TEMPORARY_LAYER);

	const int r = segpanel_apply(in->sp, in->panel, in->update);

	return r < 0 ? report(in, r) : status;
}

static int run_clear(struct invocation *in)
{
	if (given(in, OPTION_ALL) && (given(in, OPTION_LAYER) || given(in, OPTION_FIELD)))
		usage_error(in, "--all goes with neither --layer nor --field");
	if (given(in, OPTION_FIELD))
		return clear_field(in);
	if (given(in, OPTION_ALL))
		return report(in, segpanel_clear_all(cli_connect(in), in->panel));
	return report(in,
		      segpanel_clear(cli_connect(in), in->panel, in->options[OPTION_LAYER].text));
}

const struct command command_clear = {
	.name = "clear",
	.summary = "take away what was shown",
	.details = "Removes a layer, so that what lay under it shows again. Without --layer, it\n"
		   "removes what was written without --layer. With --field, only that field goes.",
	.examples = "segpanel clear\n"
		    "segpanel clear --layer vol\n"
		    "segpanel clear --all",
	.options = TAKES(LAYER) | TAKES(FIELD) | TAKES(ALL),
	.run = run_clear,
};
