/* SPDX-License-Identifier: MIT */
#pragma once

/* One client of the socket. It is read only as fast as it takes its replies. */

#include "socket/rpc.h"
#include "socket/server.h"

struct connection {
	struct list link;
	struct list busy_link;
	struct server *server;
	int fd;
	sd_event_source *source;
	struct rpc rpc;
	struct buffer in;
	/* So much of `in` is known to hold no newline. */
	size_t searched;
	/* In the rest of a line that was too long. */
	bool skipping;
	/* The client has finished writing; it may still read. */
	bool at_end;
	/* It will not read either. What it wrote is still carried out. */
	bool gone;
	size_t event_bytes;
	uint64_t lost;
};

/* Takes `fd` on success. */
int connection_open(struct server *server, int fd, pid_t pid);
void connection_close(struct connection *connection);

/* Does all that can be done without blocking. It may close the connection. */
void connection_work(struct connection *connection);
void connection_send_event(struct connection *connection, const struct buffer *line);
