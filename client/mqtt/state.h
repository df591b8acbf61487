/* SPDX-License-Identifier: MIT */
#pragma once

/* This keeps each panel's retained state topic up to date. */

#include "client/mqtt/broker.h"
#include "client/mqtt/panels.h"

struct states {
	struct broker *broker;
	struct panels *panels;
	/* This has, by the name of each panel, the payload that the broker was last given. */
	json_object *published;
	/* This is when states_run() is next due. */
	uint64_t due;
};

/* Notes that something may have changed. Changes that come close together make one message. */
void states_touch(struct states *states);
/* Publishes what has changed, and deletes the state of panels that are gone. */
void states_run(struct states *states);
/* Sends every state on a new connection, and looks for the states that an earlier run left. */
void states_greet(struct states *states);
/* Takes in a retained state that states_greet() found. */
void states_found(struct states *states, const char *panel, const char *payload);
