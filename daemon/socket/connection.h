/* SPDX-License-Identifier: MIT */
#pragma once

/* A connection is one client of the socket. It is read only as fast as it takes its replies. */

#include "methods/session.h"

struct connections {
	struct api *api;
	struct listener listener;
	struct list list;
	size_t count;
	/* These connections have work, which `work_source` gets round to. */
	struct list busy;
	sd_event_source *work_source;
	sd_event_source *trim_source;
};

/* After a failure, connections_stop() is still needed. */
int connections_start(struct connections *connections, struct api *api);
/* Sends the last events, such as the release of keys, and closes every connection. */
void connections_stop(struct connections *connections);

/* Takes ownership of `fd` on success. */
int connection_open(struct connections *connections, int fd, pid_t pid);
