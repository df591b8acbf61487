/* SPDX-License-Identifier: MIT */
#include "common/parse.h"

#include <ctype.h>
#include <errno.h>

#include "common/util.h"

struct unit {
	const char *name;
	uint32_t factor;
};

bool parse_integer(const char *text, int64_t min, int64_t max, int64_t *value)
{
	const char *digits = text + (*text == '-' || *text == '+');
	char *end;

	if (!isdigit((unsigned char)*digits))
		return false;
	errno = 0;
	const long long number = strtoll(text, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
	if (errno || *end || number < min || number > max)
		return false;
	*value = number;
	return true;
}

char *trim(char *text, const char *blanks)
{
	char *end = text + strlen(text);

	while (end > text && strchr(blanks, end[-1]))
		*--end = '\0';
	return text + strspn(text, blanks);
}

int word_index_by(const char *separators, const char *words, const char *word)
{
	for (int index = 0; *(words += strspn(words, separators)); index++) {
		const size_t length = strcspn(words, separators);

		if (length == strlen(word) && strncasecmp(words, word, length) == 0)
			return index;
		words += length;
	}
	return -1;
}

int word_index(const char *words, const char *word)
{
	return word_index_by(" \t,", words, word);
}

bool parse_bool(const char *text, bool *value)
{
	const int index = word_index("no yes off on false true 0 1", text);

	if (index >= 0)
		*value = index % 2;
	return index >= 0;
}

static bool parse_quantity(const char *text, const struct unit *units, uint32_t *value)
{
	const size_t length = strspn(text, "0123456789.");
	char *end;
	const double number = strtod(text, &end);

	if (length == 0 || end != text + length)
		return false;
	end += strspn(end, " \t");
	for (; units->name; units++) {
		if (!strcaseeq(end, units->name))
			continue;

		const double rounded = number * units->factor + 0.5;

		/* Zero often means "off", so nothing else may round to it. */
		if (rounded > UINT32_MAX || (number > 0 && rounded < 1))
			return false;
		*value = (uint32_t)rounded;
		return true;
	}
	return false;
}

bool parse_duration(const char *text, uint32_t *ms)
{
	static const struct unit units[] = {
		{ "ms", 1 },	  { "", 1000 },	    { "s", 1000 }, { "m", 60000 },
		{ "min", 60000 }, { "h", 3600000 }, { 0 },
	};

	return parse_quantity(text, units, ms);
}

bool parse_frequency(const char *text, uint32_t *hz)
{
	static const struct unit units[] = {
		{ "", 1 }, { "hz", 1 }, { "k", 1000 }, { "khz", 1000 }, { "mhz", 1000000 }, { 0 },
	};

	return parse_quantity(text, units, hz);
}
