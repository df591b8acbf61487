/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/backoff.h"
#include "common/list.h"
#include "lib/transport.h"
#include "lib/value.h"

struct segpanel_event {
	enum segpanel_event_type type;
	json_object *params;
	struct list link;
};

struct segpanel {
	/* `addressed` is false until the caller has said where to connect. */
	char *host;
	char *path;
	bool addressed;
	int timeout_ms;
	bool wait;

	struct transport transport;
	/* This holds the start of a line whose end has not come yet. */
	char *input;
	size_t input_length;
	size_t input_size;
	int64_t last_id;
	/* These are the call that is waiting, or 0, and its reply once that has come. */
	int64_t awaited_id;
	json_object *reply;
	/* This says why there is no connection. */
	struct error loss;

	bool reconnect;
	/* The caller has heard of a loss, and not yet of the return. */
	bool interrupted;
	json_object *subscription;
	/* Until a new connection has accepted `subscription`, this is the latest request for it. */
	int64_t renewal_id;
	struct backoff retry;

	/* The caller polls `poll_fd`, an epoll set of the transport and the other two. */
	int poll_fd;
	int ready_fd;
	int retry_fd;
	bool ready;
	struct list queue;
	size_t queued;
	/* This counts the events that were dropped since the last one that was queued. */
	uint64_t lost;
	struct segpanel_event *delivered;

	/* These are the outcome of the latest call. */
	json_object *result;
	struct error error;
	char error_name[40];
};

static inline bool sp_is_gone_for_good(const struct segpanel *sp)
{
	return sp->transport.fd < 0 && !(sp->reconnect && sp->addressed);
}

/* Each file below calls only those above it. None takes ownership of JSON that it is given. */

/* outcome.c keeps the result or the error of the latest call. */
void sp_reset_outcome(struct segpanel *sp);
int sp_fail(struct segpanel *sp, int code, const char *name, const char *format, ...)
	PRINTF_LIKE(4, 5);
int sp_fail_memory(struct segpanel *sp);

/* queue.c holds events until they are asked for. An unknown word has the type 0. */
enum segpanel_event_type sp_event_type(const char *word);
void sp_queue_add(struct segpanel *sp, enum segpanel_event_type type, json_object *params);
/* Frees `delivered`, and moves the next event there if there is one. */
bool sp_queue_deliver(struct segpanel *sp);
/* Call this after any change to the queue or the connection. */
void sp_update_readiness(struct segpanel *sp);

/* link.c opens, loses and regains the connection. */
int sp_link_open(struct segpanel *sp, bool may_ask);
void sp_link_close(struct segpanel *sp);
void sp_link_lose(struct segpanel *sp, const char *reason);
void sp_link_retry_later(struct segpanel *sp);
void sp_link_restored(struct segpanel *sp);

/* rpc.c sends requests and reads what comes back. Deadlines are on monotonic_ns(). */
uint64_t sp_deadline(int timeout_ms);
/* Returns the events that came, 0 at the deadline, or a negative errno. */
int sp_wait(int fd, short events, uint64_t deadline);
/* Reads once without blocking, and returns whether there may be more. */
bool sp_receive(struct segpanel *sp);
/* Connects if need be and sends the subscription, without waiting for what may be a slow login. */
int sp_renew(struct segpanel *sp);
/* These leave the result in sp->result. sp_change() is for a method that replies as "set" does. */
int sp_request(struct segpanel *sp, const char *method, json_object *params);
int sp_request_panel(struct segpanel *sp, const char *method, const char *panel,
		     const json_object *params);
int sp_change(struct segpanel *sp, const char *method, const char *panel,
	      const json_object *params);
