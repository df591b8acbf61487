/* SPDX-License-Identifier: MIT */
#pragma once

/* This keeps the retained discovery messages on the broker in step with the panels. */

#include "client/mqtt/broker.h"
#include "client/mqtt/panels.h"

struct discovery {
	struct broker *broker;
	struct panels *panels;
	/* The keys of this object are the topics of our entities that the broker may hold. */
	json_object *topics;
	/* This is when discovery_run() is next due. */
	uint64_t due;
};

/* Announces every entity, and withdraws those that are gone. It needs both connections. */
void discovery_run(struct discovery *discovery);
/* Listens for Home Assistant's birth, and looks for the entities that an earlier run left. */
void discovery_greet(struct discovery *discovery);
void discovery_hear(struct discovery *discovery, const struct mosquitto_message *message);
