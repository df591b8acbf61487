/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <stdarg.h>

#include "client/cli.h"
#include "client/repeats.h"
#include "common/utf8.h"

#define LINE_SIZE 4096

static bool limited;

static PRINTF_LIKE(2, 0) char *safe_line(char line[LINE_SIZE], const char *format,
					 va_list arguments)
{
	char raw[LINE_SIZE];
	const int length = vsnprintf(raw, sizeof(raw), format, arguments);

	if (length > 0 && length < LINE_SIZE && format[strlen(format) - 1] == '\n')
		raw[length - 1] = '\0';
	return utf8_printable(line, LINE_SIZE, raw);
}

void limit_messages(bool on)
{
	limited = on;
}

static PRINTF_LIKE(1, 0) void say(const char *format, va_list arguments)
{
	char line[LINE_SIZE];

	safe_line(line, format, arguments);
	if (!limited || !message_is_repeat(line))
		fprintf(stderr, "segpanel: %s\n", line);
}

void print_safely(const char *format, ...)
{
	char line[LINE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	fputs(safe_line(line, format, arguments), stdout);
	va_end(arguments);
	if (format[strlen(format) - 1] == '\n')
		putchar('\n');
}

void notice(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
}

int failure(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	return STATUS_FAILED;
}

int usage_error(const struct invocation *in, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	fprintf(stderr, "Try \"segpanel %s%s--help\".\n", in->command ? in->command->name : "",
		in->command ? " " : "");
	return STATUS_USAGE;
}

static int report_error(const struct invocation *in)
{
	const char *name = segpanel_error_name(in->sp);
	const char *message = segpanel_error(in->sp);

	if (streq(name, "invalid_params"))
		return usage_error(in, "%s", message);
	if (streq(name, "no_such_panel") && !in->panel)
		return failure("%s (use -p NAME)", message);
	return failure("%s", message);
}

int report(const struct invocation *in, int result)
{
	if (result < 0)
		return report_error(in);
	for (size_t i = 0; segpanel_warning(in->sp, i); i++)
		notice("warning: %s", segpanel_warning(in->sp, i));
	if (result != SEGPANEL_OFFLINE)
		return STATUS_DONE;
	notice("the panel is offline, and keeps this for its return; \"segpanel status\" says why");
	return STATUS_OFFLINE;
}

void report_event(const struct segpanel_event *event)
{
	switch (segpanel_event_get_type(event)) {
	case SEGPANEL_EVENT_STATE:
		if (segpanel_event_online(event))
			notice("%s is back online", segpanel_event_panel(event));
		else
			notice("%s is offline: %s", segpanel_event_panel(event),
			       segpanel_event_error(event));
		break;
	case SEGPANEL_EVENT_LOST:
		notice("%" PRIu64 " events were lost, as they were not read in time",
		       segpanel_event_count(event));
		break;
	case SEGPANEL_EVENT_DISCONNECTED:
		notice("%s; waiting for it to return", segpanel_event_error(event));
		break;
	case SEGPANEL_EVENT_RECONNECTED:
		notice("connected again");
		break;
	default:
		break;
	}
}
