/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <sys/types.h>

#include "build-config.h"
#include "common/error.h"

#define HOW_TO_JOIN                                                                                \
	"join the group with \"sudo usermod -aG " ACCESS_GROUP " $USER\" and log in again"

/* A transport is a stream to a daemon: its socket, or a socket pair with ssh at the other end. */
struct transport {
	int fd;
	pid_t ssh;
	/* This holds what ssh wrote to standard error, which would garble the caller's screen. */
	int ssh_errors;
};

#define TRANSPORT_CLOSED ((struct transport){ .fd = -1, .ssh_errors = -1 })

/* Returns a descriptor, which the caller closes. A NULL or empty `path` means the default. */
int sp_socket_open(const char *path, int timeout_ms, struct error *error);

/* `may_ask` lets ssh prompt on the terminal. */
int sp_ssh_open(struct transport *transport, const char *address, const char *path, bool may_ask,
		struct error *error);
/* Replaces the message with the last line that ssh or the far side wrote, if there is one. */
void sp_ssh_explain(const struct transport *transport, struct error *error);
void sp_ssh_end(const struct transport *transport);
