/* SPDX-License-Identifier: MIT */
#include "socket/rpc.h"

#include <errno.h>
#include <math.h>

#include "common/json_parse.h"
#include "methods/bounds.h"
#include "methods/methods.h"
#include "socket/rpc_text.h"

/* In the queue, each reply is followed by its text. */
struct reply {
	/* The reply waits for this panel, if any. It goes by name, as a reload may remove it. */
	char panel[NAME_SIZE];
	struct mark mark;
	/* The value of "online" goes at this place in the text. */
	size_t gap;
	/* A notification has no text, and is queued only so that later requests wait for it. */
	size_t size;
};

static void on_mark_reached(struct waiter *waiter, bool online)
{
	struct rpc *rpc = container_of(waiter, struct rpc, waiter);

	(void)online;
	rpc->wake(rpc);
}

void rpc_open(struct rpc *rpc, struct api *api, pid_t pid, void (*wake)(struct rpc *rpc))
{
	*rpc = (struct rpc){ .wake = wake, .waiter.done = on_mark_reached };
	list_init(&rpc->waiter.link);
	session_open(&rpc->session, api, pid);
}

void rpc_close(struct rpc *rpc)
{
	list_remove(&rpc->waiter.link);
	json_object_put(rpc->message);
	buffer_clear(&rpc->replies);
	buffer_clear(&rpc->batch);
	buffer_clear(&rpc->out);
	session_close(&rpc->session);
}

bool rpc_ready(const struct rpc *rpc)
{
	return !rpc->message && rpc->replies.size < WAITING_MAX && rpc->out.size < UNREAD_MAX;
}

/* Empties `text`. Without memory it fails `out`, which ends the connection. */
static void queue(struct rpc *rpc, struct reply reply, struct buffer *text)
{
	reply.size = text->size;
	buffer_add(&rpc->replies, (const char *)&reply, sizeof(reply));
	if (text->size)
		buffer_add(&rpc->replies, buffer_data(text), text->size);
	if (text->failed || rpc->replies.failed) {
		buffer_clear(&rpc->replies);
		rpc->out.failed = true;
	}
	buffer_clear(text);
}

static void queue_error(struct rpc *rpc, json_object *id, const struct call *call)
{
	struct buffer text = { 0 };

	rpc_text_error(&text, id, call->failure, call->error.message);
	queue(rpc, (struct reply){ 0 }, &text);
}

static void queue_result(struct rpc *rpc, json_object *id, const struct call *call)
{
	struct buffer text = { 0 };

	rpc_text_open_result(&text, id);
	buffer_add_string(&text, json_text(call->result));
	buffer_add_string(&text, "}");
	queue(rpc, (struct reply){ 0 }, &text);
}

static void queue_wait(struct rpc *rpc, json_object *request, const struct call *call)
{
	struct buffer text = { 0 };
	struct reply reply = { .mark = call->mark };

	if (json_has(request, "id")) {
		rpc_text_open_result(&text, json_get(request, "id"));
		buffer_add_string(&text, "{\"online\":");
		reply.gap = text.size;
		buffer_add_string(&text, ",\"warnings\":");
		buffer_add_string(&text, call->result ? json_text(call->result) : "[]");
		buffer_add_string(&text, "}}");
	}
	memcpy(reply.panel, call->panel->config->name, NAME_SIZE);
	queue(rpc, reply, &text);
}

static void send_reply(struct rpc *rpc, const struct reply *reply, const char *text, bool online)
{
	struct buffer *to = rpc->in_batch ? &rpc->batch : &rpc->out;

	if (rpc->in_batch)
		buffer_add_string(to, to->size ? "," : "[");
	buffer_add(to, text, reply->gap);
	if (reply->panel[0])
		buffer_add_string(to, online ? "true" : "false");
	buffer_add(to, text + reply->gap, reply->size - reply->gap);
	if (!rpc->in_batch)
		buffer_add_string(to, "\n");
}

static void send_finished(struct rpc *rpc)
{
	while (rpc->replies.size && list_empty(&rpc->waiter.link)) {
		struct reply reply;

		memcpy(&reply, buffer_data(&rpc->replies), sizeof(reply));

		struct panel *panel = panels_find(rpc->session.api->panels, reply.panel);

		if (panel && !panel_reached(panel, &reply.mark, monotonic_ns())) {
			rpc->waiter.mark = reply.mark;
			panel_wait(panel, &rpc->waiter);
			return;
		}
		if (reply.size)
			send_reply(rpc, &reply, buffer_data(&rpc->replies) + sizeof(reply),
				   panel && panel->state == PANEL_ONLINE);
		buffer_drop(&rpc->replies, sizeof(reply) + reply.size);
	}
}

static bool valid_id(json_object *id)
{
	return !id || json_object_is_type(id, json_type_int) ||
	       json_object_is_type(id, json_type_string) ||
	       (json_object_is_type(id, json_type_double) && isfinite(json_object_get_double(id)));
}

static bool is_string(json_object *value)
{
	return json_object_is_type(value, json_type_string) &&
	       strlen(json_object_get_string(value)) == (size_t)json_object_get_string_len(value);
}

static const char *request_fault(json_object *request)
{
	json_object *version = json_get(request, "jsonrpc");

	if (!json_object_is_type(request, json_type_object))
		return "a request must be an object";
	if (!valid_id(json_get(request, "id")))
		return "id must be a string or a number";
	if (!is_string(version) || !streq(json_object_get_string(version), "2.0"))
		return "a request needs \"jsonrpc\":\"2.0\"";
	if (!is_string(json_get(request, "method")))
		return "a request needs a method, as a string";
	return NULL;
}

static void read_params(struct call *call, json_object *params)
{
	if (json_object_is_type(params, json_type_object))
		call->params = params;
	/* Some libraries send [] for no parameters. */
	else if (params && (!json_object_is_type(params, json_type_array) || json_length(params)))
		call_fail(call, FAILURE_PARAMS, "params must be an object, with names");
}

/* Returns false if the request has to wait for the replies before it. */
static bool run_request(struct rpc *rpc, json_object *request)
{
	struct call call = { .session = &rpc->session };
	json_object *id = json_get(request, "id");
	const char *fault = request_fault(request);

	if (fault) {
		call_fail(&call, FAILURE_REQUEST, "%s", fault);
		queue_error(rpc, valid_id(id) ? id : NULL, &call);
		return true;
	}

	const struct method *method =
		method_find(&call, json_object_get_string(json_get(request, "method")));

	if (method && !method->waits && rpc->replies.size)
		return false;
	if (rpc->batch.size + rpc->replies.size > BATCH_REPLY_MAX)
		call_fail(&call, FAILURE_LIMIT, "the replies to this batch exceed %d bytes",
			  BATCH_REPLY_MAX);
	read_params(&call, json_get(request, "params"));
	if (method && call_ok(&call) && method_call(method, &call) && method->waits)
		queue_wait(rpc, request, &call);
	else if (json_has(request, "id") && call_ok(&call))
		queue_result(rpc, id, &call);
	else if (json_has(request, "id"))
		queue_error(rpc, id, &call);
	json_object_put(call.result);
	return true;
}

/* A batch has the queue to itself, so that its replies make one line. */
static bool run_batch(struct rpc *rpc)
{
	if (!rpc->in_batch && rpc->replies.size)
		return false;
	rpc->in_batch = true;
	for (; rpc->next < json_length(rpc->message); rpc->next++) {
		if (!run_request(rpc, json_object_array_get_idx(rpc->message, rpc->next)))
			return false;
		send_finished(rpc);
	}
	if (rpc->replies.size)
		return false;
	if (rpc->batch.size) {
		buffer_add(&rpc->out, buffer_data(&rpc->batch), rpc->batch.size);
		buffer_add_string(&rpc->out, "]\n");
	}
	rpc->out.failed |= rpc->batch.failed;
	buffer_clear(&rpc->batch);
	rpc->in_batch = false;
	rpc->next = 0;
	return true;
}

void rpc_advance(struct rpc *rpc)
{
	send_finished(rpc);
	if (rpc->message &&
	    (json_length(rpc->message) ? run_batch(rpc) : run_request(rpc, rpc->message))) {
		json_object_put(take(rpc->message));
		send_finished(rpc);
	}
}

static json_object *parse(struct call *call, const char *line, size_t size)
{
	autoput json_object *message = NULL;
	struct error error;
	const int r = json_parse(line, size, NESTING_MAX, &message, &error);

	if (r == -ENOMEM)
		call_out_of_memory(call);
	else if (r < 0)
		call_fail(call, r == -E2BIG ? FAILURE_LIMIT : FAILURE_PARSE, "the line is %s",
			  error.message);
	else if (!message)
		call_fail(call, FAILURE_REQUEST, "%s", request_fault(message));
	else if (json_length(message) > BATCH_MAX)
		call_fail(call, FAILURE_LIMIT, "the batch has %zu requests; the limit is %d",
			  json_length(message), BATCH_MAX);
	return call_ok(call) ? take(message) : NULL;
}

void rpc_take_line(struct rpc *rpc, const char *line, size_t size)
{
	struct call call = { 0 };

	if (size > MESSAGE_MAX)
		call_fail(&call, FAILURE_LIMIT, "the message is longer than %d bytes", MESSAGE_MAX);
	else if (strspn(line, " \t\r") == size)
		return;
	else
		rpc->message = parse(&call, line, size);
	if (!rpc->message)
		queue_error(rpc, NULL, &call);
	rpc_advance(rpc);
}
