/* SPDX-License-Identifier: MIT */
#include "socket/connection.h"

#include <errno.h>
#include <malloc.h>
#include <sys/socket.h>

#include "methods/bounds.h"
#include "methods/events.h"
#include "socket/rpc.h"
#include "socket/rpc_text.h"
#include "timer.h"

/* This is little enough that one client's flood keeps nobody else waiting for long. */
#define READ_SIZE 8192
#define TRIM_DELAY_US 200000
/* Work ranks below the panels' reports and above reading, so that events leave at once. */
#define WORK_PRIORITY (SD_EVENT_PRIORITY_IMPORTANT / 2)

struct connection {
	struct list link;
	struct list busy_link;
	struct connections *all;
	int fd;
	sd_event_source *source;
	struct rpc rpc;
	struct buffer in;
	/* This much of `in` is known to hold no newline. */
	size_t searched;
	/* The rest of a line that was too long is being dropped. */
	bool skipping;
	/* The client has finished writing; it may still read. */
	bool at_end;
	/* It will not read either. What it wrote is still carried out. */
	bool gone;
	size_t event_bytes;
	uint64_t lost;
};

static void mark_busy(struct connection *connection)
{
	if (!list_empty(&connection->busy_link))
		return;
	list_append(&connection->all->busy, &connection->busy_link);
	sd_event_source_set_enabled(connection->all->work_source, SD_EVENT_ONESHOT);
}

static void on_wake(struct rpc *rpc)
{
	mark_busy(container_of(rpc, struct connection, rpc));
}

static void receive(struct connection *connection)
{
	char bytes[READ_SIZE];
	const ssize_t size = recv(connection->fd, bytes, sizeof(bytes), MSG_DONTWAIT);

	if (size > 0) {
		buffer_add(&connection->in, bytes, (size_t)size);
	} else if (size == 0 || (errno != EAGAIN && errno != EINTR)) {
		connection->at_end = true;
		/* The last line may lack its newline, as when printf wrote it. */
		if (connection->in.size)
			buffer_add_string(&connection->in, "\n");
	}
}

/* Returns false when it needs more input. */
static bool take_line(struct connection *connection)
{
	struct buffer *in = &connection->in;

	if (in->size == connection->searched)
		return false;

	char *line = buffer_data(in);
	char *end = memchr(line + connection->searched, '\n', in->size - connection->searched);
	const size_t size = end ? (size_t)(end - line) : in->size;

	if (!end && !connection->skipping && size <= MESSAGE_MAX) {
		connection->searched = size;
		return false;
	}
	if (end)
		*end = '\0';
	if (!connection->skipping)
		rpc_take_line(&connection->rpc, line, size);
	connection->skipping = !end;
	connection->searched = 0;
	buffer_drop(in, end ? size + 1 : size);
	return true;
}

static void report_lost(struct connection *connection)
{
	json_object *params = json_object_new_object();

	json_add_count(params, "count", connection->lost);
	rpc_text_notification(&connection->rpc.out, "lost", params);
	connection->lost = 0;
}

static void transmit(struct connection *connection)
{
	struct buffer *out = &connection->rpc.out;

	while (out->size && !connection->gone) {
		const ssize_t size = send(connection->fd, buffer_data(out), out->size,
					  MSG_DONTWAIT | MSG_NOSIGNAL);

		if (size < 0) {
			connection->gone = errno != EAGAIN && errno != EINTR;
			break;
		}
		buffer_drop(out, (size_t)size);
		connection->event_bytes = (size_t)min_u64(connection->event_bytes, out->size);
		if (connection->lost && connection->event_bytes < EVENTS_MAX / 2)
			report_lost(connection);
	}
	if (connection->gone)
		buffer_clear(out);
}

static bool wants_input(const struct connection *connection)
{
	return !connection->at_end && rpc_ready(&connection->rpc) &&
	       connection->in.size == connection->searched;
}

static bool finished(const struct connection *connection)
{
	const struct rpc *rpc = &connection->rpc;

	if (connection->in.failed || rpc->out.failed)
		return true;
	if (!connection->at_end || connection->in.size || rpc->message)
		return false;
	/* A subscriber may close its writing end and go on listening, as socat does. */
	return connection->gone ||
	       (rpc->replies.size == 0 && rpc->out.size == 0 && !rpc->session.subscription.kinds);
}

static void connection_close(struct connection *connection)
{
	rpc_close(&connection->rpc);
	buffer_clear(&connection->in);
	list_remove(&connection->link);
	list_remove(&connection->busy_link);
	connection->all->count--;
	sd_event_source_disable_unref(connection->source);
	close(connection->fd);
	free(connection);
}

/* Does all that can be done without blocking. It may close the connection. */
static void connection_work(struct connection *connection)
{
	struct rpc *rpc = &connection->rpc;

	list_remove(&connection->busy_link);
	rpc_advance(rpc);
	while (rpc_ready(rpc) && take_line(connection))
		continue;
	if (!rpc_ready(rpc))
		timer_start(connection->all->trim_source, TRIM_DELAY_US);
	transmit(connection);
	if (finished(connection)) {
		connection_close(connection);
		return;
	}

	/* EPOLLOUT also brings it back for lines that had to wait for the replies just sent. */
	const bool lines_wait = rpc_ready(rpc) && connection->in.size > connection->searched;
	const uint32_t events = (wants_input(connection) ? EPOLLIN : 0) |
				(rpc->out.size || lines_wait ? EPOLLOUT : 0);

	sd_event_source_set_io_events(connection->source, events);
	/* A hang-up is reported whatever is asked for, and would spin while replies are awaited. */
	sd_event_source_set_enabled(connection->source,
				    connection->gone && !events ? SD_EVENT_OFF : SD_EVENT_ON);
}

static int on_io(sd_event_source *source, int fd, uint32_t events, void *userdata)
{
	struct connection *connection = userdata;

	(void)source;
	(void)fd;
	connection->gone |= (events & (EPOLLHUP | EPOLLERR)) != 0;
	if (wants_input(connection) && events & (EPOLLIN | EPOLLHUP | EPOLLERR))
		receive(connection);
	connection_work(connection);
	return 0;
}

int connection_open(struct connections *connections, int fd, pid_t pid)
{
	struct connection *connection = calloc(1, sizeof(*connection));

	if (!connection)
		return -ENOMEM;

	const int r = sd_event_add_io(connections->api->panels->context.loop, &connection->source,
				      fd, EPOLLIN, on_io, connection);

	if (r < 0) {
		free(connection);
		return r;
	}
	connection->all = connections;
	connection->fd = fd;
	rpc_open(&connection->rpc, connections->api, pid, on_wake);
	list_init(&connection->busy_link);
	list_append(&connections->list, &connection->link);
	connections->count++;
	return 0;
}

static void send_event(struct connection *connection, const struct buffer *line)
{
	if (connection->gone)
		return;
	/* Once one is lost all are, until the count has gone out in their place. */
	if (connection->lost || line->failed || connection->event_bytes + line->size > EVENTS_MAX) {
		connection->lost++;
		if (connection->rpc.out.size)
			return;
		report_lost(connection);
	} else {
		buffer_add(&connection->rpc.out, buffer_data(line), line->size);
		connection->event_bytes += line->size;
	}
	mark_busy(connection);
}

static void hear(struct listener *listener, const struct event *event)
{
	struct connections *connections = container_of(listener, struct connections, listener);
	const char *name = word_at(event_words, event->kind);
	CLEANUP(buffer_clear) struct buffer line = { 0 };

	if (!name)
		return;
	list_for_each (struct connection, connection, &connections->list, link) {
		if (!session_wants(&connection->rpc.session, event))
			continue;
		if (line.size == 0)
			rpc_text_notification(&line, name, event_to_json(event));
		send_event(connection, &line);
	}
}

static int on_work(sd_event_source *source, void *userdata)
{
	struct connections *connections = userdata;

	(void)source;
	list_for_each (struct connection, connection, &connections->busy, busy_link)
		connection_work(connection);
	return 0;
}

/* The allocator would keep what a flood of requests took, so it is given back soon after. */
static int on_trim(sd_event_source *source, uint64_t time, void *userdata)
{
	(void)source;
	(void)time;
	(void)userdata;
#ifdef __GLIBC__
	malloc_trim(0);
#endif
	return 0;
}

int connections_start(struct connections *connections, struct api *api)
{
	sd_event *loop = api->panels->context.loop;

	*connections = (struct connections){ .api = api, .listener.hear = hear };
	list_init(&connections->list);
	list_init(&connections->busy);
	list_append(&api->panels->context.listeners, &connections->listener.link);

	int r = sd_event_add_defer(loop, &connections->work_source, on_work, connections);

	if (r >= 0)
		r = sd_event_source_set_priority(connections->work_source, WORK_PRIORITY);
	return r < 0 ? r
		     : sd_event_add_time(loop, &connections->trim_source, CLOCK_MONOTONIC, NEVER,
					 TRIM_DELAY_US / 10, on_trim, NULL);
}

void connections_stop(struct connections *connections)
{
	on_work(NULL, connections);
	list_remove(&connections->listener.link);
	list_for_each (struct connection, connection, &connections->list, link)
		connection_close(connection);
	sd_event_source_disable_unref(connections->work_source);
	sd_event_source_disable_unref(connections->trim_source);
}
