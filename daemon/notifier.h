/* SPDX-License-Identifier: MIT */
#pragma once

/* Tells systemd that the daemon is ready and alive, and gives it a status line. */

#include "panel/panels.h"

struct notifier {
	struct panels *panels;
	struct listener listener;
	sd_event_source *watchdog_source;
	uint64_t watchdog_us;
	/* This says why the last reload failed, and is empty if it did not. */
	struct error reload_error;
};

/* Says that the daemon is ready. After a failure, notifier_stop() is still needed. */
int notifier_start(struct notifier *notifier, struct panels *panels);
/* It is safe to call this on a zeroed structure. */
void notifier_stop(struct notifier *notifier);

void notifier_reloading(void);
/* `failure` is NULL after a success. */
void notifier_reloaded(struct notifier *notifier, const char *failure);
