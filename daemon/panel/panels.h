/* SPDX-License-Identifier: MIT */
#pragma once

/* This keeps all the panels of one configuration. No call here waits for a bus. */

#include "panel/panel.h"
#include "panel/wall_watch.h"

struct panels {
	struct panel_context context;
	struct config *config;
	/* These are in the order of the configuration file. */
	struct panel *panel[PANELS_MAX];
	size_t count;
	struct wall_watch wall_watch;
	/* The system had slept this long in all when the panels were parked. */
	uint64_t time_asleep;
};

/* `trace` may be NULL. */
void panels_init(struct panels *panels, sd_event *loop, struct trace *trace);
/* The workers close the chips afterwards; panels_settled() tells when they have. */
void panels_clear(struct panels *panels);

/*
 * Takes ownership of `config`. A panel that keeps its name keeps its layers, and one that keeps its
 * wiring keeps its chip running. After a failure only panels_clear() is safe.
 */
int panels_configure(struct panels *panels, struct config *config);
/* Draws every panel, and gives the new ones to their workers. */
int panels_start(struct panels *panels);
/* Leaves on the glass only what stays true while the daemon is gone or asleep. */
void panels_park(struct panels *panels);
/* Does nothing unless the panels are parked. */
void panels_resume(struct panels *panels);
/* Returns whether what the calls above began is done, on every bus that is not stuck. */
bool panels_settled(const struct panels *panels);

struct panel *panels_find(const struct panels *panels, const char *name);
