/* SPDX-License-Identifier: MIT */
#pragma once

/* The socket skin: who may connect, and the connections. */

#include "methods/session.h"

struct server {
	struct api *api;
	struct listener listener;
	struct log_source log;
	sd_event_source *accept_source;
	sd_event_source *resume_source;
	/* Given up to tell a client why it is refused, when descriptors have run out. */
	int spare_fd;
	struct list connections;
	size_t count;
	/* The connections that have work, and what gets round to them. */
	struct list busy;
	sd_event_source *work_source;
	sd_event_source *trim_source;
};

/* `fd` is listening, and stays the caller's. After a failure, server_stop() is still needed. */
int server_start(struct server *server, struct api *api, int fd);
/* Also takes a zeroed server. */
void server_stop(struct server *server);

/* Gives memory back to the system soon after the last call, as the allocator would keep it. */
void server_trim_later(const struct server *server);
