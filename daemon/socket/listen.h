/* SPDX-License-Identifier: MIT */
#pragma once

/* The listening socket: systemd's if it passed one, or else our own. */

#include "common/error.h"

struct listening {
	int fd;
	/* What to remove at the end; NULL if the socket is systemd's. */
	const char *own_path;
};

int listening_open(struct listening *listening, const char *path, struct error *error);
void listening_close(struct listening *listening);
