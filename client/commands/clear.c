/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_clear(struct invocation *in)
{
	if (given(in, OPTION_ALL) && (given(in, OPTION_LAYER) || given(in, OPTION_FIELD)))
		return usage_error(in, "--all goes with neither --layer nor --field");
	if (given(in, OPTION_FIELD)) {
		segpanel_update_text(in->update, in->options[OPTION_FIELD].text, NULL);
		return layer_write(in);
	}

	const int status = cli_connect(in);

	if (status != STATUS_DONE)
		return status;
	if (given(in, OPTION_ALL))
		return report(in, segpanel_clear_all(in->sp, in->panel));
	return report(in, segpanel_clear(in->sp, in->panel, in->options[OPTION_LAYER].text));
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
