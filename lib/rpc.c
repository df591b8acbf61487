/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdio.h>
#include <sys/socket.h>

#include "common/failure.h"
#include "common/utf8.h"
#include "lib/handle.h"

#define READ_SIZE 4096
#define LINE_MAX_BYTES (16 * 1024 * 1024)

uint64_t sp_deadline(int timeout_ms)
{
	return timeout_ms < 0 ? NEVER : monotonic_ns() + (uint64_t)timeout_ms * NS_PER_MS;
}

int sp_wait(int fd, short events, uint64_t deadline)
{
	struct pollfd watched = { .fd = fd, .events = events };
	const uint64_t now = monotonic_ns();
	const struct timespec left = timespec_from_ns(deadline > now ? deadline - now : 0);

	if (ppoll(&watched, 1, deadline == NEVER ? NULL : &left, NULL) < 0)
		return -errno;
	return watched.revents;
}

static void handle_line(struct segpanel *sp, const char *line)
{
	autoput json_object *message = json_tokener_parse(line);
	const json_object *id = json_get(message, "id");
	const json_object *error = json_get(message, "error");

	if (!json_object_is_type(message, json_type_object)) {
		struct error reason;

		error_set(&reason, 0, "the other end is not segpaneld; it said \"%.80s\"", line);
		sp_link_lose(sp, reason.message);
		return;
	}
	if (!id && !error) {
		const enum segpanel_event_type type = sp_event_type(sp_string(message, "method"));

		if (type)
			sp_queue_add(sp, type, json_get(message, "params"));
		return;
	}

	const bool renewal = sp->renewal_id && json_object_get_int64(id) == sp->renewal_id;

	/* An error with no id answers whatever was sent. Other strays came after a time-out. */
	if (sp->awaited_id && !sp->reply && (!id || json_object_get_int64(id) == sp->awaited_id))
		sp->reply = take(message);
	else if (!id)
		sp_link_lose(sp, sp_string(error, "message"));
	else if (renewal && error) /* The subscribed panel may be back after the next reload. */
		sp_link_retry_later(sp);
	else if (renewal)
		sp_link_restored(sp);
}

/* Leaves no whole line behind, where poll() could not see it. */
static void handle_input(struct segpanel *sp, size_t fresh)
{
	char *line = sp->input;
	char *from = sp->input + sp->input_length;
	const char *end = from + fresh;
	char *newline;

	while ((newline = memchr(from, '\n', (size_t)(end - from)))) {
		*newline = '\0';
		handle_line(sp, line);
		if (sp->transport.fd < 0)
			return;
		line = from = newline + 1;
	}
	sp->input_length = (size_t)(end - line);
	memmove(sp->input, line, sp->input_length);
}

static bool make_room(struct segpanel *sp)
{
	if (sp->input_size - sp->input_length >= READ_SIZE)
		return true;

	const size_t size = sp->input_size ? 2 * sp->input_size : 2 * READ_SIZE;
	char *input = size > LINE_MAX_BYTES ? NULL : realloc(sp->input, size);

	if (!input)
		return false;
	sp->input = input;
	sp->input_size = size;
	return true;
}

static void handle_end(struct segpanel *sp)
{
	struct error reason = { .message = "segpaneld closed the connection" };

	if (sp->transport.ssh) {
		struct error said = reason;

		sp_ssh_explain(&sp->transport, &said);
		error_set(&reason, 0, "%s: %s", sp->host, said.message);
	}
	sp_link_lose(sp, reason.message);
}

bool sp_receive(struct segpanel *sp)
{
	if (sp->transport.fd < 0)
		return false;
	if (!make_room(sp)) {
		sp_link_lose(sp, "a message from segpaneld is too long");
		return false;
	}

	const ssize_t length =
		recv(sp->transport.fd, sp->input + sp->input_length, READ_SIZE, MSG_DONTWAIT);

	if (length > 0)
		handle_input(sp, (size_t)length);
	else if (length == 0 || (errno != EAGAIN && errno != EINTR))
		handle_end(sp);
	return length > 0;
}

/* Waits for one of `events`, and takes in whatever has arrived. */
static int wait_for_daemon(struct segpanel *sp, short events, uint64_t deadline)
{
	const int r = sp_wait(sp->transport.fd, events, deadline);

	if (r < 0 && r != -EINTR)
		return sp_fail(sp, r, "disconnected", "cannot wait for a reply: %s", strerror(-r));
	if (r > 0)
		sp_receive(sp);
	/* Asking the clock keeps a flood of events from putting the deadline off. */
	if (!sp->reply && sp->transport.fd >= 0 && monotonic_ns() >= deadline)
		return sp_fail(sp, -ETIMEDOUT, "timeout", "%s did not answer within %d ms",
			       sp->host ? sp->host : "segpaneld", sp->timeout_ms);
	return 0;
}

static int send_line(struct segpanel *sp, const char *line, size_t length, uint64_t deadline)
{
	while (length > 0 && sp->transport.fd >= 0) {
		const ssize_t sent =
			send(sp->transport.fd, line, length, MSG_DONTWAIT | MSG_NOSIGNAL);

		if (sent >= 0) {
			line += sent;
			length -= (size_t)sent;
			continue;
		}
		/* A daemon that has closed its end may have said why, so go on to read. */
		if (errno != EAGAIN)
			return 0;

		const int r = wait_for_daemon(sp, POLLIN | POLLOUT, deadline);

		if (r < 0) {
			/* Half a line would spoil the next request. */
			sp_link_lose(sp, sp->error.message);
			return r;
		}
	}
	return 0;
}

static int send_request(struct segpanel *sp, const char *method, json_object *params,
			uint64_t deadline)
{
	autoput json_object *name = json_object_new_string(method);
	autofree char *line = NULL;

	if (!name ||
	    asprintf(&line,
		     "{\"jsonrpc\":\"2.0\",\"id\":%" PRId64 ",\"method\":%s,\"params\":%s}\n",
		     sp->last_id, json_text(name), params ? json_text(params) : "{}") < 0) {
		line = NULL;
		return sp_fail_memory(sp);
	}
	if (!utf8_valid(line))
		return sp_fail(sp, -EINVAL, "invalid_params", "the text is not valid UTF-8");
	return send_line(sp, line, strlen(line), deadline);
}

int sp_renew(struct segpanel *sp)
{
	const int r = sp->transport.fd < 0 ? sp_link_open(sp, false) : 0;

	if (r < 0)
		return r;
	sp->renewal_id = ++sp->last_id;
	return send_request(sp, sp->subscription ? "subscribe" : "unsubscribe", sp->subscription,
			    sp_deadline(sp->timeout_ms));
}

static int fail_as_told(struct segpanel *sp, const json_object *error)
{
	const char *name = sp_string(json_get(error, "data"), "name");
	const int code = failure_errno(name);

	return sp_fail(sp, -code, *name ? name : "bad_reply", "%s%s", sp_string(error, "message"),
		       code == EACCES ? "; " HOW_TO_JOIN : "");
}

static int ensure_connection(struct segpanel *sp)
{
	if (sp->reconnect && sp->addressed) {
		/* Notice a daemon that went away since the last call, while nothing is at stake. */
		if (sp->transport.fd >= 0 && sp_wait(sp->transport.fd, POLLRDHUP, 0) > 0)
			while (sp_receive(sp))
				;
		if (sp->transport.fd < 0)
			return sp_renew(sp);
	}
	if (sp->transport.fd < 0)
		return sp_fail(sp, -ENOTCONN, "disconnected", "%s", sp->loss.message);
	return 0;
}

int sp_request(struct segpanel *sp, const char *method, json_object *params)
{
	const uint64_t deadline = sp_deadline(sp->timeout_ms);

	sp_reset_outcome(sp);

	int r = ensure_connection(sp);

	if (r < 0)
		return r;
	sp->awaited_id = ++sp->last_id;
	r = send_request(sp, method, params, deadline);
	while (r == 0 && !sp->reply && sp->transport.fd >= 0)
		r = wait_for_daemon(sp, POLLIN, deadline);
	sp->awaited_id = 0;

	autoput json_object *reply = take(sp->reply);

	if (r < 0)
		return r;
	if (!reply)
		return sp_fail(sp, -ECONNRESET, "disconnected", "%s", sp->loss.message);
	if (json_get(reply, "error"))
		return fail_as_told(sp, json_get(reply, "error"));
	if (!json_object_is_type(json_get(reply, "result"), json_type_object))
		return sp_fail(sp, -EPROTO, "bad_reply", "the reply to \"%s\" has no result",
			       method);
	sp->result = json_object_get(json_get(reply, "result"));
	return 0;
}

/* Leaves `params` as they are, since those of an update are used again. */
static int request_panel(struct segpanel *sp, const char *method, const char *panel,
			 const json_object *params, bool wait)
{
	autoput json_object *all = json_object_new_object();

	if (!json_add_string(all, "panel", panel) || (!wait && !json_add_bool(all, "wait", false)))
		return sp_fail_memory(sp);
	if (!params)
		return sp_request(sp, method, all);
	json_object_object_foreach (params, name, value) {
		if (!json_add_or_null(all, name, json_object_get(value)))
			return sp_fail_memory(sp);
	}
	return sp_request(sp, method, all);
}

int sp_request_panel(struct segpanel *sp, const char *method, const char *panel,
		     const json_object *params)
{
	return request_panel(sp, method, panel, params, true);
}

int sp_change(struct segpanel *sp, const char *method, const char *panel, const json_object *params)
{
	const int r = request_panel(sp, method, panel, params, sp->wait);

	return r < 0 || sp_bool(sp->result, "online") ? r : SEGPANEL_OFFLINE;
}
