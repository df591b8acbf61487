/* SPDX-License-Identifier: MIT */
#include "client/repeats.h"

#include "common/util.h"

#define KINDS_MAX 32
#define QUIET_NS (3600 * NS_PER_S)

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

bool message_is_repeat(const char *message)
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
