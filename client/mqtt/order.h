/* SPDX-License-Identifier: MIT */
#pragma once

/* An order is what one message on a "set" topic asks of a panel. */

#include <mosquitto.h>

#include "client/mqtt/settings.h"
#include "common/json_util.h"
#include "common/list.h"

struct order {
	struct list link;
	/* This is empty in an order for every panel. */
	char panel[NAME_SIZE];
	/* These are parameters of "set", with the layer filled in. */
	json_object *params;
	/* The order writes one of this program's layers. */
	bool own;
	uint64_t arrived;
};

/* Returns a payload as text that lasts as long as the message, or NULL if it is not fit to read. */
const char *payload_text(const struct mosquitto_message *message, struct error *error);

/* Returns an order that the caller owns, or NULL if the message is refused. */
struct order *order_new(const struct settings *settings, const char *panel, bool plain_text,
			const struct mosquitto_message *message, struct error *error);
/* Takes the order out of its list, if it is in one. */
void order_free(struct order *order);

/* Returns whether `newer` overwrites all that `older` would do. */
bool order_covers(const struct order *newer, const struct order *older);
bool order_same_layer(const struct order *a, const struct order *b);
/* Returns whether a member of the parameters is one of the protocol's field members. */
bool is_field_member(const char *name);

/*
 * Returns a copy of the parameters, which the caller owns, in which the time since the order
 * arrived has passed. Returns NULL if its time is over.
 */
json_object *order_params_now(const struct order *order, uint64_t now);
