/* SPDX-License-Identifier: MIT */
#include "socket/access.h"

#include <errno.h>
#include <grp.h>
#include <stdio.h>
#include <sys/socket.h>

#include "build-config.h"
#include "common/util.h"

/* This is the kernel's limit; the NGROUPS_MAX of musl is far lower. */
#define GROUPS_MAX 65536

bool access_group(gid_t *gid)
{
	const struct group *group = getgrnam(ACCESS_GROUP);

	if (group)
		*gid = group->gr_gid;
	return group;
}

bool has_group(const gid_t *groups, size_t count, gid_t gid)
{
	for (size_t i = 0; i < count; i++)
		if (groups[i] == gid)
			return true;
	return false;
}

bool user_in_group(const struct passwd *user, gid_t gid)
{
	int count = GROUPS_MAX;
	autofree gid_t *groups = malloc(GROUPS_MAX * sizeof(*groups));

	return user && groups && getgrouplist(user->pw_name, user->pw_gid, groups, &count) >= 0 &&
	       has_group(groups, (size_t)count, gid);
}

/*
 * The process knows groups that the user database does not, such as a unit's SupplementaryGroups=.
 * The database decides if the process is hidden or gone, or if its number has passed to another
 * user.
 */
static bool process_in_group(const struct ucred *peer, gid_t gid)
{
	char path[32];
	autofree char *line = NULL;
	size_t size = 0;
	bool same_user = false;
	bool member = false;

	snprintf(path, sizeof(path), "/proc/%d/status", (int)peer->pid);

	FILE *status = fopen(path, "re");

	while (status && getline(&line, &size, status) > 0) {
		char *rest = line;
		const char *key = strsep(&rest, ":");

		for (unsigned place = 0; rest; place++) {
			char *end;
			const unsigned long id = strtoul(rest, &end, 10);

			if (end == rest)
				break;
			/* The second user id is the effective one, which the socket reports. */
			same_user |= streq(key, "Uid") && place == 1 && id == peer->uid;
			member |= streq(key, "Groups") && id == gid;
			rest = end;
		}
	}
	if (status)
		fclose(status);
	return same_user ? member : user_in_group(getpwuid(peer->uid), gid);
}

static bool peer_in_group(int fd, const struct ucred *peer, gid_t gid)
{
	socklen_t size = 0;

	if (getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, NULL, &size) == 0)
		return false;
	/* Kernels before 4.13 do not record the groups of a peer. */
	if (errno == ENOPROTOOPT)
		return process_in_group(peer, gid);

	autofree gid_t *groups = errno == ERANGE ? malloc(size) : NULL;

	return groups && getsockopt(fd, SOL_SOCKET, SO_PEERGROUPS, groups, &size) == 0 &&
	       has_group(groups, size / sizeof(*groups), gid);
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
	       (access_group(&gid) && (peer.gid == gid || peer_in_group(connected_fd, &peer, gid)));
}
