/* SPDX-License-Identifier: MIT */
#pragma once

/* Messages go to standard error, or with fields to the journal if that is where it leads. */

#include <syslog.h>

#include "common/util.h"

/* Each source has a rate limit of its own. It starts zeroed, and is for the main thread only. */
struct log_source {
	/* This becomes SEGPANEL_PANEL=, and is NULL for the daemon itself. */
	const char *panel;
	uint64_t window_start;
	unsigned written;
	unsigned suppressed;
};

void log_init(void);

/* `source` may be NULL for what a client or a fault cannot make happen over and over. */
void log_write(struct log_source *source, int priority, const char *format, ...) PRINTF_LIKE(3, 4);

#define log_error(...) log_write(NULL, LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_write(NULL, LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_write(NULL, LOG_INFO, __VA_ARGS__)
