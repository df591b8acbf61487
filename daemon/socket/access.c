/* SPDX-License-Identifier: MIT */
#include "socket/access.h"

#include <errno.h>
#include <grp.h>
#include <sys/socket.h>

#include "build-config.h"
#include "common/util.h"

bool access_group(gid_t *gid)
{
	const struct group *group = getgrnam(ACCESS_GROUP);

	if (group)
		*gid = group->gr_gid;
	return group;
}

static bool peer_in_group(int fd, gid_t gid)
{
	socklen_t size = 0;

	if (getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, NULL, &size) == 0 || errno != ERANGE)
		return false;

	autofree gid_t *groups = malloc(size);

	if (!groups || getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, groups, &size) < 0)
		return false;
	for (size_t i = 0; i < size / sizeof(*groups); i++)
		if (groups[i] == gid)
			return true;
	return false;
}

bool access_granted(int connected_fd, pid_t *pid)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);
	gid_t gid;

	if (getsockopt(connected_fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0)
		return false;
	*pid = peer.pid;
	return peer.uid == 0 || peer.uid == geteuid() ||
	       (access_group(&gid) && (peer.gid == gid || peer_in_group(connected_fd, gid)));
}
