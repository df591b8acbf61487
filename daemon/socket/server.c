/* SPDX-License-Identifier: MIT */
#include "socket/server.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>

#include "build-config.h"
#include "methods/bounds.h"
#include "socket/access.h"
#include "socket/rpc_text.h"
#include "timer.h"

#define ACCEPT_PAUSE_US 250000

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
	} else if (server->connections.count >= CLIENTS_MAX) {
		error_set(&error, 0, "the daemon has %d clients, which is the limit", CLIENTS_MAX);
		refuse(server, fd, FAILURE_LIMIT, error.message);
	} else if (connection_open(&server->connections, fd, pid) < 0) {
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

int server_start(struct server *server, struct api *api, int fd)
{
	sd_event *loop = api->panels->context.loop;

	*server = (struct server){ .spare_fd = -1 };
	take_spare(server);

	int r = connections_start(&server->connections, api);

	if (r >= 0)
		r = sd_event_add_time(loop, &server->resume_source, CLOCK_MONOTONIC, NEVER, 0,
				      on_resume, server);
	return r < 0 ? r
		     : sd_event_add_io(loop, &server->accept_source, fd, EPOLLIN, on_accept,
				       server);
}

void server_stop(struct server *server)
{
	if (!server->connections.api)
		return;
	connections_stop(&server->connections);
	sd_event_source_disable_unref(server->accept_source);
	sd_event_source_disable_unref(server->resume_source);
	close_descriptor(&server->spare_fd);
}
