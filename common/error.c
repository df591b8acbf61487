/* SPDX-License-Identifier: MIT */
#include "common/error.h"

#include <stdio.h>

#include "common/utf8.h"

#define TEXT_SIZE 1200

/* The compiler has checked the whole format, of which the cause's is the start. */
#pragma GCC diagnostic ignored "-Wformat-nonliteral"

size_t error_format(char *out, size_t size, const char *format, va_list arguments)
{
	/* Formatted aside, as an argument may be the message that is being replaced. */
	char text[TEXT_SIZE];
	char cause_format[TEXT_SIZE];
	va_list again;

	snprintf(cause_format, sizeof(cause_format), "%.*s", (int)strcspn(format, REMEDY), format);
	va_copy(again, arguments);
	const size_t mark = (size_t)vsnprintf(NULL, 0, cause_format, again);
	va_end(again);
	vsnprintf(text, sizeof(text), format, arguments);

	const bool has_remedy = mark < strlen(text);

	if (has_remedy)
		text[mark] = '\0';

	const size_t remedy_at = strlen(utf8_printable(out, size, text)) + 2;

	if (!has_remedy || remedy_at >= size)
		return 0;
	memcpy(out + remedy_at - 2, "; ", 3);
	utf8_printable(out + remedy_at, size - remedy_at, text + mark + 1);
	return remedy_at;
}

int error_set(struct error *error, int code, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	error->remedy_at = error_format(error->message, sizeof(error->message), format, arguments);
	va_end(arguments);
	return code;
}

void error_prefix(struct error *error, const char *format, ...)
{
	char prefix[sizeof(error->message)];
	const size_t remedy_at = error->remedy_at;
	va_list arguments;

	va_start(arguments, format);
	error_format(prefix, sizeof(prefix), format, arguments);
	va_end(arguments);
	error_set(error, 0, "%s%s", prefix, error->message);
	error->remedy_at = remedy_at ? strlen(prefix) + remedy_at : 0;
}

const char *error_remedy(const struct error *error)
{
	const bool has_one = error->remedy_at && error->remedy_at < strlen(error->message);

	return has_one ? error->message + error->remedy_at : "";
}
