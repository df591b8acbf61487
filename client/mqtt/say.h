/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>

#include "common/error.h"

/* Writes a line to standard error, with anything that could harm a terminal escaped. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* Returns whether `words` differ from `last`, which then keeps them: a trouble is told once. */
bool is_news(struct error *last, const char *words);
