/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>

#include "lib/transport.h"

static int explain(int code, const char *path, struct error *error)
{
	if (code == ENOENT || code == ECONNREFUSED)
		return error_set(error, -ECONNREFUSED,
				 "segpaneld is not running (nothing listens on %s); start it with "
				 "\"sudo systemctl start segpaneld\"",
				 path);
	if (code == EACCES || code == EPERM)
		return error_set(error, -EACCES, "no permission to use %s; " HOW_TO_JOIN, path);
	if (code == EAGAIN)
		return error_set(error, -ETIMEDOUT, "segpaneld accepts no connection on %s", path);
	return error_set(error, -code, "cannot connect to %s: %s", path, strerror(code));
}

int sp_socket_open(const char *path, int timeout_ms, struct error *error)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	if (!path || !*path)
		path = secure_getenv("SEGPANEL_SOCKET");
	if (!path || !*path)
		path = DEFAULT_SOCKET;
	if (strlen(path) >= sizeof(address.sun_path))
		return explain(ENAMETOOLONG, path, error);
	memcpy(address.sun_path, path, strlen(path) + 1);

	const int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd < 0)
		return explain(errno, path, error);
	if (timeout_ms >= 0) {
		/* connect() waits while the backlog is full, and takes a limit of 0 as none. */
		const struct timeval limit = { timeout_ms / 1000, timeout_ms % 1000 * 1000 + 1 };

		setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &limit, sizeof(limit));
	}
	while (connect(fd, (const struct sockaddr *)&address, sizeof(address)) < 0) {
		const int code = errno;

		if (code == EINTR)
			continue;
		close(fd);
		return explain(code, path, error);
	}
	return fd;
}
