/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/cli.h"

/* Puts an argument or a line into `in->update`. Returns false, having said why, if it is bad. */
typedef bool value_filler(const struct invocation *in, const char *value);

/* Shows `value`, or each line of standard input if it is "-". Returns an exit status. */
int show_value(struct invocation *in, value_filler *fill, const char *value);
