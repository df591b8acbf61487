/* SPDX-License-Identifier: MIT */
#pragma once

/* Turns events into the JSON that clients get. */

#include "methods/call.h"

json_object *event_to_json(const struct event *event);

/* Adds what a frame event and `status` both say. */
void view_to_json(const struct panel_view *view, json_object *object);
