/* SPDX-License-Identifier: MIT */
#pragma once

/* Events as clients know them. */

#include "methods/call.h"

json_object *event_to_json(const struct event *event);

/* Adds what a frame event and `status` both say. */
void view_to_json(const struct panel_view *view, json_object *object);
