/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "client/decimal.h"

static bool fill_bar(const struct invocation *in, const char *value)
{
	int percent = SEGPANEL_BAR_UNSET;

	if (!strcaseeq(value, "unset") && !parse_percent(value, &percent)) {
		notice("a bar takes a number from 0 to 100 or unset, not \"%s\"", value);
		return false;
	}
	segpanel_update_bar(in->update, in->args[0], percent);
	return true;
}

static int run_bar(struct invocation *in)
{
	/* A dash is no percentage, so it means the input even after "--". */
	in->dash_is_text = false;
	return show_value(in, fill_bar, in->args[1]);
}

const struct command command_bar = {
	.name = "bar",
	.arguments = "NAME PERCENT|unset|-",
	.summary = "fill a bar",
	.details =
		"Fills a bar. Any value above 0 lights its first step. unset takes the bar out of\n"
		"the layer. With - it takes a percentage from each line of standard input.",
	.examples = "segpanel bar battery 60\n"
		    "pv -n big.img 2>&1 >copy.img | segpanel bar progress - --bound",
	.options = LAYER_OPTIONS,
	.min_args = 2,
	.max_args = 2,
	.run = run_bar,
};
