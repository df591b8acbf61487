/* SPDX-License-Identifier: MIT */
#include <math.h>

#include "client/decimal.h"
#include "client/field.h"

#define PRECISION_MAX 9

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
	segpanel_update_number(in->update, field_name(in), number,
			       given(in, OPTION_PRECISION) ? in->options[OPTION_PRECISION].number
							   : precision_as_typed(text),
			       in->options[OPTION_UNIT].text);
	return true;
}

static int run_number(struct invocation *in)
{
	/* A dash is no number, so it means the input even after "--". */
	in->dash_is_text = false;
	return field_show(in, fill_number, in->args[0]);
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
		    "my-sensor | segpanel number - --unit °C --bound",
	.options = FIELD_OPTIONS | TAKES(PRECISION) | TAKES(UNIT),
	.min_args = 1,
	.max_args = 1,
	.run = run_number,
};
