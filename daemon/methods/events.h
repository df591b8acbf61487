/* SPDX-License-Identifier: MIT */
#pragma once

/* Events as clients know them. */

#include "methods/call.h"

/* Returns NULL for a kind that clients cannot subscribe to. */
const char *event_name(enum event_kind kind);
json_object *event_to_json(const struct event *event);

/* Adds what a frame event and `status` both say. */
void view_to_json(const struct panel_view *view, json_object *object);
