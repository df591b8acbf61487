/* SPDX-License-Identifier: MIT */
#include "common/report.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#include "common/utf8.h"

void report_add(struct report *report, const char *path, unsigned line, const char *format, ...)
{
	char what[1000];
	char located[1600];
	char printable[sizeof(located)];
	va_list arguments;

	report->problems++;
	if (report->count == REPORT_MESSAGES_MAX)
		return;
	va_start(arguments, format);
	const size_t remedy_at = error_format(what, sizeof(what), format, arguments);
	va_end(arguments);
	if (line)
		snprintf(located, sizeof(located), "%s:%u: %s", path, line, what);
	else
		snprintf(located, sizeof(located), "%s: %s", path, what);
	utf8_printable(printable, sizeof(printable), located);

	/* Panels that share a layout find the same faults in it. */
	for (size_t i = 0; i < report->count; i++)
		if (streq(report->messages[i], printable))
			return;
	/* A very long path may have cut the end off the message. */
	const bool has_remedy = remedy_at && strlen(printable) < sizeof(printable) - 8;

	report->remedy_at[report->count] =
		has_remedy ? strlen(printable) - strlen(what) + remedy_at : 0;
	report->messages[report->count] = strdup(printable);
	if (report->messages[report->count])
		report->count++;
}

void report_error(struct report *report, const char *path, unsigned line, const struct error *error)
{
	if (error->remedy_at)
		report_add(report, path, line, "%.*s" REMEDY "%s",
			   error_cause_length(error->message, error->remedy_at), error->message,
			   error_remedy(error));
	else
		report_add(report, path, line, "%s", error->message);
}

void report_clear(struct report *report)
{
	for (size_t i = 0; i < report->count; i++)
		free(report->messages[i]);
	*report = (struct report){ 0 };
}
