/* SPDX-License-Identifier: MIT */
#pragma once

/* Keeps layers and settings in a file, so that they outlast the daemon. */

#include "panel/panels.h"

struct state_file {
	struct panels *panels;
	char *path;
	struct listener listener;
	struct log_source log;
	sd_event_source *timer;
	bool changed;
	bool failing;
};

/* Restores what the file holds. After a failure, state_file_stop() is still needed. */
int state_file_start(struct state_file *file, struct panels *panels, const char *socket_path);
/* Writes the last changes. Also takes a zeroed one. */
void state_file_stop(struct state_file *file);
