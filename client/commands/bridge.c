/* SPDX-License-Identifier: MIT */
/* This is the far half of the library's ssh transport, so it shares that code's socket. */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/socket.h>

#include "client/cli.h"
#include "lib/transport.h"

#define CONNECT_TIMEOUT_MS 10000
#define PROBE_AFTER_MS 500

struct flow {
	char data[16384];
	size_t start;
	size_t end;
	bool ended;
};

static void fill(struct flow *flow, int fd)
{
	const ssize_t length = read(fd, flow->data, sizeof(flow->data));

	flow->start = 0;
	flow->end = length > 0 ? (size_t)length : 0;
	flow->ended = length == 0 || (length < 0 && errno != EAGAIN && errno != EINTR);
}

static bool is_empty(const struct flow *flow)
{
	return flow->start == flow->end;
}

/* This must not block, as the daemon may be waiting for its replies to be read. */
static void send_requests(struct flow *flow, int daemon)
{
	const ssize_t sent =
		send(daemon, flow->data + flow->start, flow->end - flow->start, MSG_DONTWAIT);

	if (sent >= 0)
		flow->start += (size_t)sent;
	else if (errno != EAGAIN)
		flow->start = flow->end;
}

static bool write_replies(struct flow *flow)
{
	while (!is_empty(flow)) {
		struct pollfd output = { STDOUT_FILENO, POLLOUT, 0 };
		const ssize_t written =
			write(STDOUT_FILENO, flow->data + flow->start, flow->end - flow->start);

		if (written >= 0)
			flow->start += (size_t)written;
		else if (errno != EAGAIN || poll(&output, 1, -1) < 0)
			return false;
	}
	return true;
}

static bool is_between_lines(const struct flow *flow)
{
	return flow->end == 0 || flow->data[flow->end - 1] == '\n';
}

/*
 * The daemon keeps a subscriber whose input has ended, as it may still listen. But it may have been
 * killed, and ssh finds that out only when it has something to pass on. So the silence is broken
 * once with a space, which JSON ignores.
 */
static int relay(int daemon)
{
	struct flow requests = { 0 };
	struct flow replies = { 0 };
	bool probed = false;

	while (!replies.ended) {
		struct pollfd fds[] = {
			{ is_empty(&requests) && !requests.ended ? STDIN_FILENO : -1, POLLIN, 0 },
			{ daemon, is_empty(&requests) ? POLLIN : POLLIN | POLLOUT, 0 },
			/* The output is watched for a hang-up, so that bound layers go with it. */
			{ STDOUT_FILENO, 0, 0 },
		};
		const bool may_probe = requests.ended && !probed && is_between_lines(&replies);
		const int ready = poll(fds, ARRAY_SIZE(fds), may_probe ? PROBE_AFTER_MS : -1);

		if (ready < 0 && errno != EINTR)
			return failure("cannot wait for input: %s", strerror(errno));
		if (ready == 0) {
			replies = (struct flow){ .data = " ", .end = 1 };
			probed = true;
		}
		if (fds[0].revents)
			fill(&requests, STDIN_FILENO);
		if (fds[0].revents && requests.ended)
			shutdown(daemon, SHUT_WR);
		if (!is_empty(&requests))
			send_requests(&requests, daemon);
		if (fds[1].revents & ~POLLOUT)
			fill(&replies, daemon);
		if (fds[2].revents || !write_replies(&replies))
			break;
	}
	return STATUS_DONE;
}

static int run_bridge(struct invocation *in)
{
	struct error error;

	if (given(in, OPTION_HOST))
		usage_error(in, "bridge reaches only this machine's daemon");

	autoclose const int daemon =
		sp_socket_open(in->options[OPTION_SOCKET].text, CONNECT_TIMEOUT_MS, &error);

	if (daemon < 0) {
		/* The program's name is left out, as the other machine shows this as its error. */
		fprintf(stderr, "%s\n", error.message);
		return STATUS_FAILED;
	}
	signal(SIGPIPE, SIG_IGN);
	return relay(daemon);
}

const struct command command_bridge = {
	.name = "bridge",
	.summary = "join standard input and output to the socket",
	.details =
		"Carries the socket protocol over standard input and output. -H runs this on the\n"
		"other machine, and it suits a forced command in authorized_keys.",
	.examples = "echo '{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"status\"}' | segpanel bridge",
	.run = run_bridge,
};
