/* SPDX-License-Identifier: MIT */
#pragma once

/* Converts between a field's content and the protocol's field members. */

#include "methods/call.h"

#define FIELD_MEMBERS                                                                              \
	"text", "number", "clock", "frames", "precision", "unit", "zeros", "hex", "frame_ms",      \
		"align", "scroll", "step_ms", "pause_ms", "blink", "countdown_ms", "stopwatch_ms", \
		"paused", "tag", "once"

bool field_members_given(json_object *object);

/* `value` is a string or an object, whose other members are ignored. */
void field_from_json(struct call *call, json_object *value, struct item *item);
json_object *field_to_json(const struct content *content);
