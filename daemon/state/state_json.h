/* SPDX-License-Identifier: MIT */
#pragma once

/* Converts layers and settings to and from the state file's format; see docs/reliability.md. */

#include "common/json_util.h"
#include "panel/panels.h"

json_object *state_to_json(const struct panels *panels);

/*
 * Fails, and changes nothing, if the whole is not of a known version. A part that is damaged, or
 * that the configuration no longer has a place for, is logged and left out.
 */
int state_from_json(struct panels *panels, json_object *state, struct error *error);
