/* SPDX-License-Identifier: MIT */
#include <inttypes.h>
#include <stdarg.h>

#include "client/cli.h"
#include "common/utf8.h"

#define LINE_SIZE 4096
#define KINDS_MAX 32
#define QUIET_NS (3600 * NS_PER_S)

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

/* A hash of a message without its values: what is in quotes, and the words that hold a digit. */
static uint32_t kind_of(const char *message)
{
	const char *first_quote = strchr(message, '"');
	const char *last_quote = strrchr(message, '"');
	uint32_t hash = 0;

	while (*message) {
		const size_t length = strcspn(message, " ");
		const bool is_value =
			strcspn(message, " 0123456789") < length ||
			(first_quote && message + length > first_quote && message <= last_quote);

		for (size_t i = 0; i < length && !is_value; i++)
			hash = hash * 31 + (unsigned char)message[i];
		message += length + strspn(message + length, " ");
	}
	return hash;
}

/* Notes that a message is due, and returns whether its like was written too recently. */
static bool is_repeat(const char *message)
{
	static struct said {
		uint32_t kind;
		uint64_t quiet_until;
	} said[KINDS_MAX];
	const uint32_t kind = kind_of(message);
	const uint64_t now = monotonic_ns();
	struct said *oldest = said;

	for (struct said *entry = said; entry < said + KINDS_MAX; entry++) {
		if (entry->kind == kind && now < entry->quiet_until)
			return true;
		if (entry->quiet_until < oldest->quiet_until)
			oldest = entry;
	}
	*oldest = (struct said){ kind, now + QUIET_NS };
	return false;
}

void limit_messages(bool on)
{
	limited = on;
}

static PRINTF_LIKE(1, 0) void say(const char *format, va_list arguments)
{
	char line[LINE_SIZE];

	safe_line(line, format, arguments);
	if (!limited || !is_repeat(line))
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
