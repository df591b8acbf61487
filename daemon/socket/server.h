/* SPDX-License-Identifier: MIT */
#pragma once

/* The server accepts clients, and turns away those who may not connect. */

#include "socket/connection.h"

struct server {
	struct connections connections;
	struct log_source log;
	sd_event_source *accept_source;
	sd_event_source *resume_source;
	/* This is given up to tell a client why it is refused, when descriptors have run out. */
	int spare_fd;
};

/* `fd` is listening, and stays the caller's. After a failure, server_stop() is still needed. */
int server_start(struct server *server, struct api *api, int fd);
/* It is safe to call this on a zeroed structure. */
void server_stop(struct server *server);
