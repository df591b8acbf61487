/* SPDX-License-Identifier: MIT */
#pragma once

/* Orders wait here for the end of a burst of messages, or for the daemon to return. */

#include "client/mqtt/broker.h"
#include "client/mqtt/ledger.h"

struct inbox {
	struct broker *broker;
	struct panels *panels;
	struct list waiting;
	size_t count;
	struct list ledger;
};

void inbox_init(struct inbox *inbox, struct broker *broker, struct panels *panels);
void inbox_clear(struct inbox *inbox);

/* Takes in a message for one panel, or for all of them if `panel` is empty. */
void inbox_add(struct inbox *inbox, const char *panel, bool plain_text,
	       const struct mosquitto_message *message);
/* Passes all that waits to the daemon, if it is up, and returns whether anything did wait. */
bool inbox_deliver(struct inbox *inbox);
