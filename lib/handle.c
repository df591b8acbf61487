/* SPDX-License-Identifier: MIT */
#include "lib/handle.h"

#include <errno.h>
#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>

#include "build-config.h"

#define DEFAULT_TIMEOUT_MS 10000
#define RETRY_FIRST_MS 50
#define RETRY_LOCAL_MS 1000
/* Each try is a login, which the far side has to pay for and log. */
#define RETRY_REMOTE_MS 5000

const char *segpanel_version(void)
{
	return SEGPANEL_VERSION;
}

static bool open_descriptors(struct segpanel *sp)
{
	struct epoll_event readable = { .events = EPOLLIN };

	sp->poll_fd = epoll_create1(EPOLL_CLOEXEC);
	sp->ready_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	sp->retry_fd = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	return sp->poll_fd >= 0 && sp->ready_fd >= 0 && sp->retry_fd >= 0 &&
	       epoll_ctl(sp->poll_fd, EPOLL_CTL_ADD, sp->ready_fd, &readable) == 0 &&
	       epoll_ctl(sp->poll_fd, EPOLL_CTL_ADD, sp->retry_fd, &readable) == 0;
}

struct segpanel *segpanel_new(void)
{
	struct segpanel *sp = calloc(1, sizeof(*sp));

	if (!sp)
		return NULL;
	sp->transport = TRANSPORT_CLOSED;
	sp->timeout_ms = DEFAULT_TIMEOUT_MS;
	sp->wait = true;
	list_init(&sp->queue);
	error_set(&sp->loss, 0, "not connected; call segpanel_connect() first");
	if (!open_descriptors(sp)) {
		const int code = errno;

		segpanel_free(sp);
		errno = code;
		return NULL;
	}
	return sp;
}

static void forget_daemon(struct segpanel *sp)
{
	sp_link_close(sp);
	while (sp_queue_deliver(sp))
		;
	free(take(sp->host));
	free(take(sp->path));
	sp->addressed = false;
	sp->interrupted = false;
}

void segpanel_free(struct segpanel *sp)
{
	if (!sp)
		return;
	/* This goes first, or a child of fork() would change the set that its parent shares. */
	close_descriptor(&sp->poll_fd);
	sp->poll_fd = -1;
	forget_daemon(sp);
	close_descriptor(&sp->ready_fd);
	close_descriptor(&sp->retry_fd);
	json_object_put(sp->subscription);
	json_object_put(sp->result);
	free(sp->input);
	free(sp);
}

int segpanel_connect(struct segpanel *sp, const char *address)
{
	if (address && strchr(address, '@') && !strchr(address, '/'))
		return segpanel_connect_to(sp, address, NULL);
	return segpanel_connect_to(sp, NULL, address);
}

int segpanel_connect_to(struct segpanel *sp, const char *host, const char *path)
{
	/* A handle that reconnects may subscribe before it is first told where the daemon is. */
	if (sp->addressed || !sp->reconnect)
		json_object_put(take(sp->subscription));
	forget_daemon(sp);
	sp_reset_outcome(sp);
	sp->host = host ? strdup(host) : NULL;
	sp->path = path ? strdup(path) : NULL;
	if ((host && !sp->host) || (path && !sp->path))
		return sp_fail_memory(sp);
	sp->addressed = true;
	sp->retry = (struct backoff){ RETRY_FIRST_MS, host ? RETRY_REMOTE_MS : RETRY_LOCAL_MS, 0 };

	int r = sp_link_open(sp, true);

	if (r < 0 || (!host && !sp->subscription))
		return r;
	/* Only a reply proves that the login worked and that a daemon is there. */
	r = sp_request(sp, sp->subscription ? "subscribe" : "unsubscribe", sp->subscription);
	if (r < 0)
		sp_link_lose(sp, sp->error.message);
	return r;
}

void segpanel_set_timeout(struct segpanel *sp, int timeout_ms)
{
	sp->timeout_ms = timeout_ms;
}

void segpanel_set_wait(struct segpanel *sp, bool wait)
{
	sp->wait = wait;
}

int segpanel_fd(const struct segpanel *sp)
{
	return sp->poll_fd;
}
