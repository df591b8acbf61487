/* SPDX-License-Identifier: MIT */
#pragma once

/* Keeps layers and settings in a file, so that they outlast the daemon. */

#include "methods/session.h"

struct state_file {
	struct api *api;
	char *path;
	struct listener listener;
	struct log_source log;
	sd_event_source *timer;
	bool changed;
};

/* Restores what the file holds. After a failure, state_file_stop() is still needed. */
int state_file_start(struct state_file *file, struct api *api, const char *socket_path);
/* Writes the last changes. It is safe to call this on a zeroed structure. */
void state_file_stop(struct state_file *file);
