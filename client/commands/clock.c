/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static bool fill_clock(const struct invocation *in, const char *format)
{
	segpanel_update_clock(in->update, field_name(in), format);
	return true;
}

static int run_clock(struct invocation *in)
{
	const char *usual = given(in, OPTION_12H) ? "%l:%M" : "%H:%M";

	if (in->arg_count + given(in, OPTION_12H) + given(in, OPTION_24H) > 1)
		usage_error(in, "give only one of FORMAT, --12h and --24h");
	/* On a clock, --blink means the colon. */
	if (!given(in, OPTION_BLINK_COLON))
		in->options[OPTION_BLINK_COLON].text = take(in->options[OPTION_BLINK].text);
	field_style(in);
	return show_value(in, fill_clock, in->arg_count ? in->args[0] : usual);
}

const struct command command_clock = {
	.name = "clock",
	.arguments = "[FORMAT]",
	.summary = "show the time or date, and keep it running",
	.details =
		"Shows the daemon's local time in a strftime format, %H:%M by default. The daemon\n"
		"keeps it running.",
	.examples = "segpanel clock --blink\n"
		    "segpanel clock --12h\n"
		    "segpanel clock %d.%m --for 3s",
	.options = FIELD_OPTIONS | SCROLL_OPTIONS | TAKES(12H) | TAKES(24H),
	.max_args = 1,
	.run = run_clock,
};
