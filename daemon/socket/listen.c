/* SPDX-License-Identifier: MIT */
#include "socket/listen.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <systemd/sd-daemon.h>

#include "socket/access.h"

static int new_socket(void)
{
	return socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
}

/* A socket that a killed daemon left behind is removed; nothing else is. */
static int clear_path(const struct sockaddr_un *address, struct error *error)
{
	const char *path = address->sun_path;
	struct stat status;

	if (lstat(path, &status) < 0)
		return 0;
	if (!S_ISSOCK(status.st_mode))
		return error_set(error, -EEXIST, "%s exists and is not a socket", path);

	autoclose const int fd = new_socket();

	if (connect(fd, (const struct sockaddr *)address, sizeof(*address)) == 0 || errno == EAGAIN)
		return error_set(error, -EADDRINUSE,
				 "another segpaneld is listening on %s; stop it, or give --socket",
				 path);
	if (errno != ECONNREFUSED || unlink(path) < 0)
		return error_set(error, -errno, "cannot replace %s: %s; give --socket", path,
				 strerror(errno));
	return 0;
}

static int bind_path(int fd, const struct sockaddr_un *address)
{
	struct sockaddr_un copy = *address;
	const mode_t mask = umask(0022);

	mkdir(dirname(copy.sun_path), 0755);
	umask(0117);

	const int r = bind(fd, (const struct sockaddr *)address, sizeof(*address));

	umask(mask);
	return r;
}

static int open_own(struct listening *listening, const char *path, struct error *error)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	gid_t gid;

	if (!path[0] || strlen(path) >= sizeof(address.sun_path))
		return error_set(error, -ENAMETOOLONG,
				 "a socket's path has 1 to %zu bytes, not %zu",
				 sizeof(address.sun_path) - 1, strlen(path));
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);

	const int r = clear_path(&address, error);

	if (r < 0)
		return r;
	listening->fd = new_socket();
	if (listening->fd < 0 || bind_path(listening->fd, &address) < 0)
		return error_set(error, -errno,
				 "cannot create the socket %s: %s; give --socket with a path in a "
				 "folder that you can write to",
				 path, strerror(errno));
	listening->own_path = path;
	lstat(path, &listening->own_file);
	/* Someone outside the group who runs a daemon of their own keeps it to themselves. */
	if (!access_group(&gid) || chown(path, (uid_t)-1, gid) < 0)
		chmod(path, 0600);
	if (listen(listening->fd, SOMAXCONN) < 0)
		return error_set(error, -errno, "cannot listen on %s: %s", path, strerror(errno));
	return 0;
}

int listening_open(struct listening *listening, const char *path, struct error *error)
{
	const int passed = sd_listen_fds(1);

	*listening = (struct listening){ .fd = -1 };
	if (passed <= 0)
		return open_own(listening, path, error);
	if (passed > 1 || sd_is_socket_unix(SD_LISTEN_FDS_START, SOCK_STREAM, 1, NULL, 0) <= 0)
		return error_set(error, -EINVAL,
				 "the socket unit must pass one listening Unix stream socket");
	listening->fd = SD_LISTEN_FDS_START;
	fcntl(listening->fd, F_SETFL, O_NONBLOCK);
	return 0;
}

void listening_close(struct listening *listening)
{
	struct stat file;

	/* If our socket was deleted, the path may lead to another daemon's. */
	if (listening->own_path && lstat(listening->own_path, &file) == 0 &&
	    file.st_dev == listening->own_file.st_dev && file.st_ino == listening->own_file.st_ino)
		unlink(listening->own_path);
	close_descriptor(&listening->fd);
}
