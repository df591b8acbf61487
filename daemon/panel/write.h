/* SPDX-License-Identifier: MIT */
#pragma once

/* Clients change a panel's layers by these rules; docs/protocol.md states them. */

#include "display/layers.h"

/* A write holds what one request asks of the layers. */
struct write {
	uint64_t session;
	struct writer writer;
	/* This is NULL if the client named no layer. */
	const char *layer;
	bool sets_priority;
	int priority;
	bool sets_bound;
	bool bound;
	/* This is in nanoseconds, and 0 if the client gave no time. */
	uint64_t lifetime;
	struct list items;
};

/* Frees the items that write_apply() has not taken. */
void write_free(struct write *write);

/* Returns the layer that the write goes to, or NULL if that has yet to be made. */
struct layer *write_destination(const struct layers *layers, const struct write *write);

/*
 * Takes ownership of the items, or fails with -ENOSPC at LAYERS_MAX or with -ENOMEM. A write that
 * names a layer, or has no items, gives its priority and time to the whole layer. Any other gives
 * them to its own items alone. Here and for write_pause(), call layers_expire() first.
 */
int write_apply(struct layers *layers, struct write *write, uint64_t now);

struct timer_choice {
	/* This has a bit for CONTENT_COUNTDOWN, for CONTENT_STOPWATCH, or for both. */
	unsigned kinds;
	/* For these two, NULL stands for any. */
	const char *layer;
	const struct element *field;
};

/* Pauses or resumes the highest of the chosen timers, and returns false if there is none. */
bool write_pause(const struct layers *layers, const struct timer_choice *choice, bool paused,
		 uint64_t now);

/* Removes the named layer, or `all`, or else those that the session writes when it names none. */
void write_clear(struct layers *layers, uint64_t session, const char *name, bool all);

/* Removes the layers that are bound to a session, and returns whether there were any. */
bool write_end_session(struct layers *layers, uint64_t session);
