/* SPDX-License-Identifier: MIT */
#include <math.h>

#include "client/cli.h"
#include "client/decimal.h"
#include "common/protocol.h"

/* Keeps 21.50 from showing as 21.5, and 20.0 as 20 between 19.9 and 20.1. */
static int precision_as_typed(const char *text)
{
	const char *point = strchr(text, '.');

	if (!point || strpbrk(text, "eE"))
		return SEGPANEL_AUTO;
	return (int)min_u64(strspn(point + 1, "0123456789"), PRECISION_MAX);
}

static bool fill_number(const struct invocation *in, const char *typed)
{
	char text[DECIMAL_SIZE];
	char *end;
	const double number = strtod(decimal_with_point(text, typed), &end);

	if (end == text || end[strspn(end, " \t")] || !isfinite(number)) {
		notice("\"%s\" is not a number", typed);
		return false;
	}

	const int as_typed = given(in, OPTION_HEX) ? SEGPANEL_AUTO : precision_as_typed(text);

	segpanel_update_number(in->update, field_name(in), number,
			       given(in, OPTION_PRECISION) ? in->options[OPTION_PRECISION].number
							   : as_typed,
			       in->options[OPTION_UNIT].text);
	segpanel_update_number_style(in->update, field_name(in),
				     (given(in, OPTION_ZEROS) ? SEGPANEL_NUMBER_ZEROS : 0U) |
					     (given(in, OPTION_HEX) ? SEGPANEL_NUMBER_HEX : 0U));
	return true;
}

static int run_number(struct invocation *in)
{
	if (given(in, OPTION_HEX) && in->options[OPTION_PRECISION].number > 0)
		usage_error(in, "--hex shows whole numbers, so it takes no --precision");
	/* A dash is no number, so it means the input even after "--". */
	in->dash_is_text = false;
	field_style(in);
	return show_value(in, fill_number, in->args[0]);
}

const struct command command_number = {
	.name = "number",
	.arguments = "NUMBER|-",
	.summary = "show a number, rounded to fit",
	.details =
		"Shows a number with as many of the wanted decimals as fit. One that cannot fit\n"
		"shows an overflow mark. With - it shows each line of standard input as it comes.",
	.examples = "segpanel number 3.14159\n"
		    "segpanel number -12.34 --precision 1 --unit °\n"
		    "segpanel number 42 --hex --zeros\n"
		    "my-sensor | segpanel number - --unit °C --bound",
	.options = FIELD_OPTIONS | TAKES(PRECISION) | TAKES(UNIT) | TAKES(ZEROS) | TAKES(HEX),
	.min_args = 1,
	.max_args = 1,
	.run = run_number,
};
