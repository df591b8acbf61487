/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static bool fill_text(const struct invocation *in, const char *text)
{
	segpanel_update_text(in->update, field_name(in), text);
	if (given(in, OPTION_ONCE))
		segpanel_update_once(in->update, field_name(in));
	return true;
}

static int run_text(struct invocation *in)
{
	field_style(in);
	return show_value(in, fill_text, in->args[0]);
}

const struct command command_text = {
	.name = "text",
	.arguments = "TEXT|-",
	.summary = "show text, or each line of standard input",
	.details =
		"Shows text. Points and colons take no digit, and text that is too long scrolls.\n"
		"With - it shows each line of standard input as it comes. Text such as -0.13 or\n"
		"---- is not taken for an option; put -- before any that would be, or a lone -.",
	.examples = "segpanel text 12:34\n"
		    "segpanel text -0.13\n"
		    "segpanel text 'Hello world' --scroll once --step 200ms\n"
		    "segpanel text VOL7 --layer vol --priority 10 --for 2s\n"
		    "segpanel text 'Door open' --once\n"
		    "my-sensor | segpanel text - --bound",
	.options = FIELD_OPTIONS | SCROLL_OPTIONS | TAKES(ONCE),
	.min_args = 1,
	.max_args = 1,
	.run = run_text,
};
