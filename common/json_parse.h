/* SPDX-License-Identifier: MIT */
#pragma once

#include <json.h>

#include "common/error.h"

/*
 * Parses `size` bytes and the NUL after them as one JSON value in UTF-8. The caller owns `*value`,
 * which is NULL for JSON's null. Returns -EINVAL if the text is malformed, -E2BIG if it is nested
 * deeper than `depth`, or -ENOMEM. The error completes a sentence such as "the line is".
 */
int json_parse(const char *text, size_t size, int depth, json_object **value, struct error *error);
