/* SPDX-License-Identifier: MIT */
#pragma once

/* The daemon's life: start, reload and stop. */

#include "dbus/dbus.h"

struct service_options {
	const char *config_path;
	const char *socket_path;
	/* NULL for no trace. */
	const char *trace_path;
	enum dbus_kind dbus;
	bool simulate;
};

/* Logs what is wrong and returns NULL; `first`, if given, then has the first problem. */
struct config *service_load_config(const struct service_options *options, struct error *first);

/* Takes `config`, and returns when told to stop. A failure has been logged. */
int service_run(const struct service_options *options, struct config *config);
