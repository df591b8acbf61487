/* SPDX-License-Identifier: MIT */
#pragma once

/* The listening socket is systemd's if it passed one, or else our own. */

#include <sys/stat.h>

#include "common/error.h"

struct listening {
	int fd;
	/* This file is removed at the end. The path is NULL if the socket is systemd's. */
	const char *own_path;
	struct stat own_file;
};

int listening_open(struct listening *listening, const char *path, struct error *error);
void listening_close(struct listening *listening);
