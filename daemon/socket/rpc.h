/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This speaks JSON-RPC 2.0 with one client, and replies in the order of the requests. Writes
 * follow each other without waiting for the chip; other methods wait for the writes before them,
 * so that `status` shows what was just set.
 */

#include "methods/call.h"
#include "socket/buffer.h"

struct rpc {
	struct session session;
	struct buffer out;
	/* This is called when rpc_advance() has work, and must leave that call for later. */
	void (*wake)(struct rpc *rpc);

	/* These are the request or batch that is under way, and the next request in it. */
	json_object *message;
	size_t next;
	struct buffer batch;
	bool in_batch;
	/* Queued replies share a buffer, since many small allocations would fragment the heap. */
	struct buffer replies;
	/* This waits for the panel of the oldest queued reply. */
	struct waiter waiter;
};

void rpc_open(struct rpc *rpc, struct api *api, pid_t pid, void (*wake)(struct rpc *rpc));
void rpc_close(struct rpc *rpc);

/* Returns whether it can take another line. */
bool rpc_ready(const struct rpc *rpc);

/* `line[size]` must be a NUL, unless the line is so long that it is refused unread. */
void rpc_take_line(struct rpc *rpc, const char *line, size_t size);
void rpc_advance(struct rpc *rpc);
