/* SPDX-License-Identifier: MIT */
#include "client/program.h"
#include "common/utf8.h"

#define KINDS_MAX 32
#define QUIET_NS (3600 * NS_PER_S)

const char *program_name = "segpanel";
static bool limited;

/* Hashes a message without its values: what is in quotes, and the words that hold a digit. */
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

/* Notes that a message is due, and returns whether its like was written within the hour. */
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

static PRINTF_LIKE(2, 0) char *safe_line(char line[MESSAGE_SIZE], const char *format,
					 va_list arguments)
{
	char raw[MESSAGE_SIZE];
	const int length = vsnprintf(raw, sizeof(raw), format, arguments);

	if (length > 0 && length < MESSAGE_SIZE && format[strlen(format) - 1] == '\n')
		raw[length - 1] = '\0';
	return utf8_printable(line, MESSAGE_SIZE, raw);
}

void limit_messages(bool on)
{
	limited = on;
}

static PRINTF_LIKE(1, 0) void say(const char *format, va_list arguments)
{
	char line[MESSAGE_SIZE];

	safe_line(line, format, arguments);
	if (!limited || !is_repeat(line))
		fprintf(stderr, "%s: %s\n", program_name, line);
}

void print_safely(const char *format, ...)
{
	char line[MESSAGE_SIZE];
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

bool is_news(struct error *last, const char *words)
{
	const struct error before = *last;

	error_set(last, 0, "%s", words);
	return !streq(before.message, last->message);
}
