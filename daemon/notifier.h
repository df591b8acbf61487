/* SPDX-License-Identifier: MIT */
#pragma once

/* What systemd is told: readiness, a status line, and that the daemon is alive. */

#include "panel/panels.h"

struct notifier {
	struct panels *panels;
	struct listener listener;
	sd_event_source *watchdog_source;
	uint64_t watchdog_us;
	/* Why the last reload failed, or empty. */
	struct error reload_error;
};

/* Says that the daemon is ready. After a failure, notifier_stop() is still needed. */
int notifier_start(struct notifier *notifier, struct panels *panels);
/* It may also be one that is zeroed and was never started. */
void notifier_stop(struct notifier *notifier);

void notifier_reloading(void);
/* `failure` is NULL after a success. */
void notifier_reloaded(struct notifier *notifier, const char *failure);
