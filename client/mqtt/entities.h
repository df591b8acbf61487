/* SPDX-License-Identifier: MIT */
#pragma once

/* Entities are what Home Assistant's MQTT discovery is told about a panel. */

#include "client/mqtt/broker.h"
#include "client/mqtt/panels.h"

/* Writes the discovery topic of an entity of this node; "+" for both gives a filter for all. */
char *entity_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *component,
		   const char *object);

/* Publishes each of the panel's entities, and adds its topic to the keys of `topics`. */
void entities_publish(struct broker *broker, const struct panel *panel, json_object *topics);
