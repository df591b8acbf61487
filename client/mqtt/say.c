/* SPDX-License-Identifier: MIT */
#include "client/mqtt/say.h"

#include <stdio.h>

void say(const char *format, ...)
{
	char line[1024];
	va_list arguments;

	va_start(arguments, format);
	error_format(line, sizeof(line), format, arguments);
	va_end(arguments);
	fprintf(stderr, "segpanel-mqtt: %s\n", line);
}

bool is_news(struct error *last, const char *words)
{
	const struct error before = *last;

	error_set(last, 0, "%s", words);
	return !streq(before.message, last->message);
}
