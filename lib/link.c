/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <sys/epoll.h>
#include <sys/timerfd.h>

#include "common/utf8.h"
#include "lib/handle.h"

/* A time of 0 stops the timer. */
static void set_retry_timer(const struct segpanel *sp, uint64_t ms)
{
	const struct itimerspec when = { .it_value = timespec_from_ns(ms * NS_PER_MS) };

	timerfd_settime(sp->retry_fd, 0, &when, NULL);
}

void sp_link_retry_later(struct segpanel *sp)
{
	if (sp->reconnect && sp->addressed)
		set_retry_timer(sp, backoff_next(&sp->retry));
	sp_update_readiness(sp);
}

void segpanel_set_reconnect(struct segpanel *sp, bool reconnect)
{
	sp->reconnect = reconnect;
	set_retry_timer(sp, 0);
	if (sp->transport.fd < 0 || sp->renewal_id)
		sp_link_retry_later(sp);
}

static int open_transport(struct segpanel *sp, bool may_ask)
{
	struct epoll_event readable = { .events = EPOLLIN };
	const int r = sp->host ? sp_ssh_open(&sp->transport, sp->host, sp->path, may_ask, &sp->loss)
			       : sp_socket_open(sp->path, sp->timeout_ms, &sp->loss);

	if (r < 0)
		return r;
	if (!sp->host)
		sp->transport.fd = r;
	if (epoll_ctl(sp->poll_fd, EPOLL_CTL_ADD, sp->transport.fd, &readable) < 0)
		return error_set(&sp->loss, -errno, "cannot watch the socket: %s", strerror(errno));
	return 0;
}

static const char *failure_name(int code)
{
	switch (code) {
	case -EACCES:
		return "access_denied";
	case -EINVAL:
		return "invalid_params";
	case -ETIMEDOUT:
		return "timeout";
	default:
		return "unreachable";
	}
}

int sp_link_open(struct segpanel *sp, bool may_ask)
{
	const int r = open_transport(sp, may_ask);

	if (r < 0) {
		sp_link_close(sp);
		sp_link_retry_later(sp);
		return sp_fail(sp, r, failure_name(r), "%s", sp->loss.message);
	}
	set_retry_timer(sp, 0);
	sp_update_readiness(sp);
	return 0;
}

void sp_link_close(struct segpanel *sp)
{
	if (sp->transport.fd < 0)
		return;
	if (sp->poll_fd >= 0)
		epoll_ctl(sp->poll_fd, EPOLL_CTL_DEL, sp->transport.fd, NULL);
	close(sp->transport.fd);
	if (sp->transport.ssh)
		sp_ssh_end(&sp->transport);
	sp->transport = TRANSPORT_CLOSED;
	sp->input_length = 0;
	sp->renewal_id = 0;
}

void sp_link_lose(struct segpanel *sp, const char *reason)
{
	if (sp->transport.fd < 0)
		return;
	utf8_printable(sp->loss.message, sizeof(sp->loss.message), reason);
	sp_link_close(sp);
	if (sp->reconnect && !sp->interrupted) {
		autoput json_object *params = json_object_new_object();

		json_add_string(params, "error", sp->loss.message);
		sp_queue_add(sp, SEGPANEL_EVENT_DISCONNECTED, params);
		sp->interrupted = true;
	}
	sp_link_retry_later(sp);
}

void sp_link_restored(struct segpanel *sp)
{
	set_retry_timer(sp, 0);
	sp->renewal_id = 0;
	sp->retry.wait = 0;
	sp->interrupted = false;
	sp_queue_add(sp, SEGPANEL_EVENT_RECONNECTED, NULL);
}
