/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "bus/board.h"
#include "common/parse.h"

static bool is_chip_number(const char *text, size_t length)
{
	static const char stem[] = "gpiochip";
	const size_t stem_length = sizeof(stem) - 1;

	return length > stem_length && strncmp(text, stem, stem_length) == 0 &&
	       strspn(text + stem_length, "0123456789") == length - stem_length;
}

bool line_spec_parse(const char *text, struct line_spec *spec)
{
	/* The offset follows the last colon, as labels such as "INT34C5:00" have one too. */
	const char *colon = strrchr(text, ':');
	int64_t offset;

	*spec = (struct line_spec){ 0 };
	if (!colon) {
		/* A bare number or a bare chip is half of chip:offset, not a name. */
		if (strspn(text, "0123456789") == strlen(text) || *text == '/' ||
		    is_chip_number(text, strlen(text)))
			return false;
		return snprintf(spec->name, sizeof(spec->name), "%s", text) < LINE_TEXT_MAX;
	}

	const int length = (int)(colon - text);

	if (length == 0 || !parse_integer(colon + 1, 0, UINT16_MAX, &offset))
		return false;
	spec->offset = (uint32_t)offset;
	return snprintf(spec->chip, sizeof(spec->chip), "%s%.*s",
			is_chip_number(text, (size_t)length) ? "/dev/" : "", length,
			text) < LINE_TEXT_MAX;
}

bool line_spec_wired(const struct line_spec *spec)
{
	return spec->name[0] || spec->chip[0];
}

bool line_spec_equal(const struct line_spec *a, const struct line_spec *b)
{
	return streq(a->name, b->name) && streq(a->chip, b->chip) && a->offset == b->offset;
}

char *line_spec_format(char out[LINE_SPEC_TEXT_MAX], const struct line_spec *spec)
{
	if (spec->chip[0])
		snprintf(out, LINE_SPEC_TEXT_MAX, "%s:%u", spec->chip, spec->offset);
	else
		snprintf(out, LINE_SPEC_TEXT_MAX, "%s", spec->name);
	return out;
}
