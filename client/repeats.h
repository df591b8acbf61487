/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>

/* Notes that a message is due, and returns whether its like was written within the hour. */
bool message_is_repeat(const char *message);
