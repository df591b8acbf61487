/* SPDX-License-Identifier: MIT */
#pragma once

/* What the daemon remembers of a client, whichever way it came in. */

#include "panel/panels.h"

struct api {
	struct panels *panels;
	struct list sessions;
	uint64_t last_session;
};

struct subscription {
	/* A bit for each event_kind. */
	unsigned kinds;
	bool raw;
	/* Empty for all of them. */
	char panel[NAME_SIZE];
};

struct session {
	struct list link;
	struct api *api;
	uint64_t id;
	struct writer writer;
	struct subscription subscription;
	bool has_bound_layers;
};

void api_init(struct api *api, struct panels *panels);
/* Scans the keys that layouts and subscribers want. Needed after the panels were configured. */
void api_update_keys(const struct api *api);

/* `pid` is 0 if unknown. */
void session_open(struct session *session, struct api *api, pid_t pid);
/* Takes its bound layers with it. */
void session_close(struct session *session);

void session_subscribe(struct session *session, const struct subscription *subscription);
bool session_wants(const struct session *session, const struct event *event);
