/* SPDX-License-Identifier: MIT */
#include "socket/server.h"

#include <errno.h>
#include <fcntl.h>
#include <malloc.h>
#include <sys/socket.h>

#include "build-config.h"
#include "methods/bounds.h"
#include "methods/events.h"
#include "socket/access.h"
#include "socket/connection.h"
#include "socket/rpc_text.h"
#include "timer.h"

#define ACCEPT_PAUSE_US 250000
#define TRIM_DELAY_US 200000
/* Below the panels' reports and above reading from clients, so that events leave at once. */
#define WORK_PRIORITY (SD_EVENT_PRIORITY_IMPORTANT / 2)

static void hear(struct listener *listener, const struct event *event)
{
	struct server *server = container_of(listener, struct server, listener);
	CLEANUP(buffer_clear) struct buffer line = { 0 };

	if (!event_name(event->kind))
		return;
	list_for_each (struct connection, connection, &server->connections, link) {
		if (!session_wants(&connection->rpc.session, event))
			continue;
		if (line.size == 0)
			rpc_text_notification(&line, event_name(event->kind), event_to_json(event));
		connection_send_event(connection, &line);
	}
}

static int on_work(sd_event_source *source, void *userdata)
{
	struct server *server = userdata;

	(void)source;
	list_for_each (struct connection, connection, &server->busy, busy_link)
		connection_work(connection);
	return 0;
}

static void refuse(struct server *server, int fd, enum failure failure, const char *why)
{
	CLEANUP(buffer_clear) struct buffer line = { 0 };

	log_write(&server->log, LOG_WARNING, "refused a client: %s", why);
	rpc_text_error(&line, NULL, failure, why);
	buffer_add_string(&line, "\n");
	if (!line.failed)
		send(fd, buffer_data(&line), line.size, MSG_DONTWAIT | MSG_NOSIGNAL);
	close(fd);
}

static void admit(struct server *server, int fd)
{
	struct error error;
	pid_t pid;

	if (!access_granted(fd, &pid)) {
		refuse(server, fd, FAILURE_ACCESS,
		       "only root and the group " ACCESS_GROUP " may use the panels");
	} else if (server->count >= CLIENTS_MAX) {
		error_set(&error, 0, "the daemon has %d clients, which is the limit", CLIENTS_MAX);
		refuse(server, fd, FAILURE_LIMIT, error.message);
	} else if (connection_open(server, fd, pid) < 0) {
		refuse(server, fd, FAILURE_MEMORY, "the daemon is out of memory");
	}
}

static void take_spare(struct server *server)
{
	if (server->spare_fd < 0)
		server->spare_fd = open("/", O_PATH | O_CLOEXEC);
}

static bool refuse_with_spare(struct server *server, int listening_fd)
{
	if (server->spare_fd < 0)
		return false;
	close(server->spare_fd);
	server->spare_fd = -1;

	const int fd = accept4(listening_fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);

	if (fd >= 0)
		refuse(server, fd, FAILURE_LIMIT, "the daemon has run out of file descriptors");
	take_spare(server);
	return fd >= 0;
}

static int on_accept(sd_event_source *source, int listening_fd, uint32_t events, void *userdata)
{
	struct server *server = userdata;
	const int fd = accept4(listening_fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	const int cause = errno;

	(void)events;
	if (fd >= 0) {
		admit(server, fd);
		return 0;
	}
	if (cause == EAGAIN || cause == EINTR || cause == ECONNABORTED ||
	    ((cause == EMFILE || cause == ENFILE) && refuse_with_spare(server, listening_fd)))
		return 0;

	/* The socket stays readable, so listening on would spin. */
	log_write(&server->log, LOG_ERR, "cannot accept a client: %s", strerror(cause));
	sd_event_source_set_enabled(source, SD_EVENT_OFF);
	timer_start(server->resume_source, ACCEPT_PAUSE_US);
	return 0;
}

static int on_resume(sd_event_source *source, uint64_t time, void *userdata)
{
	struct server *server = userdata;

	(void)source;
	(void)time;
	take_spare(server);
	sd_event_source_set_enabled(server->accept_source, SD_EVENT_ON);
	return 0;
}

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

void server_trim_later(const struct server *server)
{
	timer_start(server->trim_source, TRIM_DELAY_US);
}

int server_start(struct server *server, struct api *api, int fd)
{
	sd_event *loop = api->panels->context.loop;

	*server = (struct server){ .api = api, .listener.hear = hear, .spare_fd = -1 };
	list_init(&server->connections);
	list_init(&server->busy);
	list_append(&api->panels->context.listeners, &server->listener.link);
	take_spare(server);

	int r = sd_event_add_defer(loop, &server->work_source, on_work, server);

	if (r >= 0)
		r = sd_event_source_set_priority(server->work_source, WORK_PRIORITY);
	if (r >= 0)
		r = sd_event_add_time(loop, &server->resume_source, CLOCK_MONOTONIC, NEVER, 0,
				      on_resume, server);
	if (r >= 0)
		r = sd_event_add_time(loop, &server->trim_source, CLOCK_MONOTONIC, NEVER,
				      TRIM_DELAY_US / 10, on_trim, server);
	return r < 0 ? r
		     : sd_event_add_io(loop, &server->accept_source, fd, EPOLLIN, on_accept,
				       server);
}

void server_stop(struct server *server)
{
	if (!server->api)
		return;
	/* The last events, such as the release of keys, still go out. */
	on_work(NULL, server);
	list_remove(&server->listener.link);
	list_for_each (struct connection, connection, &server->connections, link)
		connection_close(connection);
	sd_event_source_disable_unref(server->accept_source);
	sd_event_source_disable_unref(server->resume_source);
	sd_event_source_disable_unref(server->work_source);
	sd_event_source_disable_unref(server->trim_source);
	close_descriptor(&server->spare_fd);
	*server = (struct server){ 0 };
}
