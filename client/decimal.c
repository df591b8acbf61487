/* SPDX-License-Identifier: MIT */
#include "client/decimal.h"

#include "client/program.h"

#define DIGITS "0123456789"
#define BLANKS " \t"

static bool may_mark_thousands(const char *text, const char *comma)
{
	const char *whole = text + strspn(text, BLANKS "+-");
	const size_t length = strspn(whole, DIGITS);

	return length >= 1 && length <= 3 && *whole != '0' && whole + length == comma &&
	       strspn(comma + 1, DIGITS) == 3 && !strpbrk(comma + 1, ".,");
}

char *decimal_with_point(char out[DECIMAL_SIZE], const char *typed)
{
	snprintf(out, DECIMAL_SIZE, "%s", strlen(typed) < DECIMAL_SIZE ? typed : "");

	char *comma = strchr(out, ',');

	if (!comma)
		return out;
	*comma = '.';
	if (may_mark_thousands(out, comma))
		notice("warning: \"%s\" is taken as \"%s\"; a comma marks decimals, not thousands",
		       typed, out);
	return out;
}

bool parse_percent(const char *typed, int *percent)
{
	char buffer[DECIMAL_SIZE];
	const char *text = decimal_with_point(buffer, typed + strspn(typed, BLANKS));
	char *end;
	const double value = strtod(text, &end);

	if (end == text || end != text + strspn(text, DIGITS ".") || value > 100)
		return false;
	end += strspn(end, BLANKS);
	end += *end == '%';
	if (end[strspn(end, BLANKS)])
		return false;
	/* A bar lights its first step for anything above 0. */
	*percent = value > 0 && value < 1 ? 1 : (int)(value + 0.5);
	return true;
}
