/* SPDX-License-Identifier: MIT */
#include "client/field.h"

#include "common/parse.h"
#include "common/protocol.h"

static int blink_digits(const struct invocation *in)
{
	const char *text = in->options[OPTION_BLINK_DIGITS].text;
	autofree char *copy = strdup(text);
	unsigned digits[FIELD_DIGITS_MAX];
	size_t count = 0;

	if (!copy)
		return failure("out of memory");
	for (char *rest = copy; rest;) {
		int64_t digit;

		if (count == FIELD_DIGITS_MAX ||
		    !parse_integer(strsep(&rest, ","), 1, FIELD_DIGITS_MAX, &digit))
			return usage_error(
				in, "--blink-digits takes numbers such as 3,4, not \"%s\"", text);
		digits[count++] = (unsigned)digit;
	}
	segpanel_update_blink_digits(in->update, field_name(in), digits, count);
	return STATUS_DONE;
}

int field_style(const struct invocation *in)
{
	const char *field = field_name(in);
	const bool blink = given(in, OPTION_BLINK);
	const bool colon = given(in, OPTION_BLINK_COLON);

	if (blink + colon + given(in, OPTION_BLINK_DIGITS) > 1)
		return usage_error(in,
				   "give only one of --blink, --blink-colon and --blink-digits");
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
	return given(in, OPTION_BLINK_DIGITS) ? blink_digits(in) : STATUS_DONE;
}

int field_show(struct invocation *in, value_filler *fill, const char *value)
{
	const int status = field_style(in);

	return status == STATUS_DONE ? show_value(in, fill, value) : status;
}
