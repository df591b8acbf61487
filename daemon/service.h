/* SPDX-License-Identifier: MIT */
#pragma once

/* The service starts, reloads and stops all the parts of the daemon. */

#include "dbus/dbus.h"

struct service_options {
	const char *config_path;
	const char *socket_path;
	/* This is NULL if no trace is wanted. */
	const char *trace_path;
	enum dbus_kind dbus;
	bool simulate;
};

/* Logs what is wrong and returns NULL; `first`, if given, then has the first problem. */
struct config *service_load_config(const struct service_options *options, struct error *first);

/* Takes ownership of `config`, and returns when told to stop. It logs its own failures. */
int service_run(const struct service_options *options, struct config *config);
