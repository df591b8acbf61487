/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/cli.h"

#define FIELD_OPTIONS                                                                              \
	(TAKES(FIELD) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(BLINK_COLON) | TAKES(BLINK_DIGITS) |   \
	 LAYER_OPTIONS)
#define SCROLL_OPTIONS (TAKES(SCROLL) | TAKES(STEP) | TAKES(PAUSE))

static inline const char *field_name(const struct invocation *in)
{
	return in->options[OPTION_FIELD].text;
}

/* Puts what the options say of alignment, blinking and scrolling into the update. */
void field_style(const struct invocation *in);
