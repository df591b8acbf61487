/* SPDX-License-Identifier: MIT */
#pragma once

/* This decides who may use the socket. Its mode says the same, but is easily loosened. */

#include <pwd.h>
#include <stdbool.h>
#include <sys/types.h>

/* Returns false if this machine has no such group. */
bool access_group(gid_t *gid);

bool has_group(const gid_t *groups, size_t count, gid_t gid);
/* Asks the user database, and returns false for NULL. An earlier login may still lack the group. */
bool user_in_group(const struct passwd *user, gid_t gid);
/* Returns true for root, the group and the user who runs the daemon. */
bool access_granted(int connected_fd, pid_t *pid);
