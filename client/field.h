/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/cli.h"

#define FIELD_OPTIONS                                                                              \
	(TAKES(FIELD) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(BLINK_COLON) | TAKES(BLINK_DIGITS) |   \
	 LAYER_OPTIONS)
#define SCROLL_OPTIONS (TAKES(SCROLL) | TAKES(STEP) | TAKES(PAUSE))

/* Puts one argument or input line into an update. Returns false, having said why, if it is bad. */
typedef bool field_filler(const struct invocation *in, const char *value);

static inline const char *field_name(const struct invocation *in)
{
	return in->options[OPTION_FIELD].text;
}

/* These return an exit status. */

/* Shows `value`, or each line of standard input if it is "-". */
int field_show(struct invocation *in, field_filler *fill, const char *value);

/* stream.c */
int field_stream(struct invocation *in, field_filler *fill);
