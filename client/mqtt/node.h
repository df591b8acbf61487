/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/mqtt/settings.h"

/* Joins the broker and the daemon until SIGTERM or SIGINT, and returns an exit status. */
int node_run(const struct settings *settings, const char *socket);
