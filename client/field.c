/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/parse.h"
#include "common/protocol.h"

static void blink_digits(const struct invocation *in)
{
	const char *text = in->options[OPTION_BLINK_DIGITS].text;
	unsigned digits[FIELD_DIGITS_MAX];
	size_t count = 0;

	for (char *rest = strdupa(text); rest;) {
		int64_t digit;

		if (count < FIELD_DIGITS_MAX &&
		    parse_integer(strsep(&rest, ","), 1, FIELD_DIGITS_MAX, &digit))
			digits[count++] = (unsigned)digit;
		else
			usage_error(in, "--blink-digits takes numbers such as 3,4, not \"%s\"",
				    text);
	}
	segpanel_update_blink_digits(in->update, field_name(in), digits, count);
}

void field_style(const struct invocation *in)
{
	const char *field = field_name(in);
	const bool blink = given(in, OPTION_BLINK);
	const bool colon = given(in, OPTION_BLINK_COLON);

	if (blink + colon + given(in, OPTION_BLINK_DIGITS) > 1)
		usage_error(in, "give only one of --blink, --blink-colon and --blink-digits");
	/* The choices of these two options are in the order of the library's enums. */
	if (given(in, OPTION_ALIGN))
		segpanel_update_align(in->update, field,
				      (enum segpanel_align)in->options[OPTION_ALIGN].number);
	if (given(in, OPTION_SCROLL) || given(in, OPTION_STEP) || given(in, OPTION_PAUSE))
		segpanel_update_scroll(
			in->update, field, (enum segpanel_scroll)in->options[OPTION_SCROLL].number,
			number_or_auto(in, OPTION_STEP), number_or_auto(in, OPTION_PAUSE));
	if (colon)
		segpanel_update_blink(in->update, field, SEGPANEL_BLINK_COLON);
	else if (blink)
		segpanel_update_blink(in->update, field, SEGPANEL_BLINK_FIELD);
	else if (given(in, OPTION_BLINK_DIGITS))
		blink_digits(in);
}
