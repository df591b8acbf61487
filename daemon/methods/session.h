/* SPDX-License-Identifier: MIT */
#pragma once

/* A session is what the daemon remembers of a client, whichever way it came in. */

#include "panel/panels.h"

struct api {
	struct panels *panels;
	struct list sessions;
	uint64_t last_session;
	/* This says why the state cannot be saved, and is empty while it can. */
	struct error state_error;
};

struct subscription {
	/* This has a bit for each event_kind. */
	unsigned kinds;
	bool raw;
	/* An empty name stands for all panels. */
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

/* If a panel's layout names no keys, only those who subscribe with `raw` hear of them. */
static inline bool panel_names_keys(const struct panel *panel)
{
	return panel->config->keymap.listed != 0;
}

void api_init(struct api *api, struct panels *panels);
/* Scans the keys that layouts and subscribers want. Call it after each reload. */
void api_update_keys(const struct api *api);

/* `pid` is 0 if unknown. */
void session_open(struct session *session, struct api *api, pid_t pid);
/* Ends the session, and removes the layers that are bound to it. */
void session_close(struct session *session);

void session_subscribe(struct session *session, const struct subscription *subscription);
bool session_wants(const struct session *session, const struct event *event);
