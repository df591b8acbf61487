/* SPDX-License-Identifier: MIT */
#pragma once

/* This keeps the connection to segpaneld, and a list of the panels that it has. */

#include "client/mqtt/settings.h"
#include "client/program.h"
#include "common/backoff.h"
#include "common/json_util.h"
#include "common/list.h"

struct panel {
	struct list link;
	const char *name;
	struct segpanel_layout *layout;
};

struct panels {
	struct segpanel *sp;
	/* This is false while the daemon is absent or silent; `list` is then out of date. */
	bool up;
	struct list list;
	/* This is when panels_refresh() should next be called. */
	uint64_t refresh_at;
	struct backoff backoff;
	struct error last_trouble;
};

/* Returns false with errno set. A daemon that is absent is no failure. */
bool panels_open(struct panels *panels, const char *socket);
void panels_close(struct panels *panels);

/* Subscribes and fetches every layout, and returns whether the daemon is up. */
bool panels_refresh(struct panels *panels);
void panels_lose(struct panels *panels, const char *reason);

/* Returns the panel of that name, the first if `name` is NULL, or NULL if there is none. */
const struct panel *panels_find(const struct panels *panels, const char *name);
/* Returns the name of a field, icon or bar, or NULL past the last. */
const char *panel_element(const struct panel *panel, enum element_kind kind, size_t index);

/*
 * Calls "set" or "clear" without waiting for the frame, and adds to `params` what that takes.
 * Returns NULL, or the reason for a failure; if the daemon was lost, `up` is then false.
 */
const char *panels_write(struct panels *panels, const char *method, const char *panel,
			 json_object *params);
/* Returns the status of all panels, which the caller owns, or NULL if the daemon was lost. */
struct segpanel_status *panels_status(struct panels *panels);
