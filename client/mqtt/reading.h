/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/mqtt/settings.h"
#include "common/json_util.h"

/*
 * Turns a payload into what "set" takes for the section's field, icon or bar. The caller owns
 * `*value`, which is NULL if the source says that it is unavailable. Returns a negative errno if
 * the payload has nothing that can be shown there.
 */
int reading_parse(const struct show_settings *show, const char *payload, json_object **value,
		  struct error *error);
