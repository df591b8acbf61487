/* SPDX-License-Identifier: MIT */
#include "common/report.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"

void report_add(struct report *report, const char *path, unsigned line, const char *format, ...)
{
	char what[600];
	char located[1200];
	char printable[sizeof(located)];
	va_list arguments;

	report->problems++;
	if (report->count == REPORT_MESSAGES_MAX)
		return;
	va_start(arguments, format);
	vsnprintf(what, sizeof(what), format, arguments);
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
	report->messages[report->count] = strdup(printable);
	if (report->messages[report->count])
		report->count++;
}

void report_clear(struct report *report)
{
	for (size_t i = 0; i < report->count; i++)
		free(report->messages[i]);
	*report = (struct report){ 0 };
}
