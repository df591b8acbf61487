/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * JSON-RPC 2.0 for one client: lines in, and replies out in the order of the requests. Writes
 * follow each other without waiting for the chip; other methods wait for the writes before them,
 * so that `status` shows what was just set.
 */

#include "methods/call.h"
#include "socket/buffer.h"

struct rpc {
	struct session session;
	struct buffer out;
	/* rpc_advance() has something to do. Must not call it at once. */
	void (*wake)(struct rpc *rpc);

	/* The request or batch that is under way, and the next request in it. */
	json_object *message;
	size_t next;
	struct buffer batch;
	bool in_batch;
	/* In one piece, since a flood of small allocations would leave the heap in tatters. */
	struct buffer replies;
	/* For the first of them. */
	struct waiter waiter;
};

void rpc_open(struct rpc *rpc, struct api *api, pid_t pid, void (*wake)(struct rpc *rpc));
void rpc_close(struct rpc *rpc);

/* Whether it can take another line. */
bool rpc_ready(const struct rpc *rpc);
/* Whether every reply so far is in `out`. */
bool rpc_idle(const struct rpc *rpc);

/* `line[size]` must be a NUL. */
void rpc_take_line(struct rpc *rpc, const char *line, size_t size);
/* In place of a line that was too long to keep. */
void rpc_refuse_line(struct rpc *rpc);
void rpc_advance(struct rpc *rpc);
