/* SPDX-License-Identifier: MIT */
#pragma once

/* segpanel, segpanel-sysmon and segpanel-mqtt have all of this in common. */

#include <limits.h>
#include <segpanel.h>
#include <stdio.h>

#include "common/error.h"

enum exit_status {
	STATUS_DONE = 0,
	STATUS_FAILED = 1,
	STATUS_USAGE = 2,
	STATUS_OFFLINE = 3,
};

/* message.c writes lines with their control characters made harmless. */
#define MESSAGE_SIZE 4096
extern const char *program_name;
/* Writes to standard error, after the program's name. */
void notice(const char *format, ...) PRINTF_LIKE(1, 2);
/* Does the same, and returns STATUS_FAILED. */
int failure(const char *format, ...) PRINTF_LIKE(1, 2);
/* Writes to standard output. A newline is kept only at the end of `format`. */
void print_safely(const char *format, ...) PRINTF_LIKE(1, 2);
/* While this is on, notices that differ only in their values are written once an hour. */
void limit_messages(bool on);
/* Returns whether `words` differ from `last`, which then keeps them: a trouble is told once. */
bool is_news(struct error *last, const char *words);

/* Returns a time-out for poll() that ends no earlier than a deadline on monotonic_ns(). */
static inline int ms_until(uint64_t deadline)
{
	const uint64_t now = monotonic_ns();

	if (deadline == NEVER)
		return -1;
	if (deadline <= now)
		return 0;
	return (int)min_u64((deadline - now + NS_PER_MS - 1) / NS_PER_MS, INT_MAX);
}

/* Returns the field of that name, the first if `name` is NULL, or NULL if there is none. */
static inline const struct segpanel_field *find_field(const struct segpanel_layout *layout,
						      const char *name)
{
	const struct segpanel_field *field;

	for (size_t i = 0; (field = segpanel_layout_field(layout, i)); i++)
		if (!name || strcaseeq(segpanel_field_name(field), name))
			break;
	return field;
}

static inline void free_update(struct segpanel_update **update)
{
	segpanel_update_free(*update);
}

static inline void free_status(struct segpanel_status **status)
{
	segpanel_status_free(*status);
}

static inline void free_layout(struct segpanel_layout **layout)
{
	segpanel_layout_free(*layout);
}
