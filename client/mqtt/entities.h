/* SPDX-License-Identifier: MIT */
#pragma once

/* Entities are what Home Assistant's MQTT discovery is told about a panel. */

#include "client/mqtt/panels.h"

/* Writes the discovery topic of an entity of this node; "+" for both gives a filter for all. */
char *entity_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *component,
		   const char *object);

/* Adds the payload of each of the panel's entities to `entities`, as a string under its topic. */
void entities_add(json_object *entities, const struct settings *settings,
		  const struct panel *panel);
