/* SPDX-License-Identifier: MIT */
#pragma once

/* Each [show] section has a layer, which exists while its reading should show. */

#include "client/mqtt/broker.h"
#include "client/mqtt/panels.h"

struct show {
	const struct show_settings *settings;
	/* This is what to write, or NULL while there is no fresh reading. */
	json_object *value;
	uint64_t stale_at;
	/* This is a hash of the latest payload, by which a retained one is known to be old. */
	uint32_t heard;
	/* Of the sections that share a field, one has the turn, and this says since when. */
	bool has_turn;
	uint64_t turn_start;
	bool has_layer;
	/* The daemon has been given `value`. */
	bool written;
	struct error last_trouble;
};

struct shows {
	struct broker *broker;
	struct panels *panels;
	struct show *all;
	size_t count;
	/* This is when shows_run() is next due. */
	uint64_t due;
};

bool shows_init(struct shows *shows, struct broker *broker, struct panels *panels);
void shows_clear(struct shows *shows);

void shows_hear(struct shows *shows, const struct mosquitto_message *message);
/* Makes the next run write everything, for a daemon that may have lost it. */
void shows_rewrite(struct shows *shows);
void shows_run(struct shows *shows, uint64_t now);
