/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * logind announces a system sleep, and then waits for as long as we hold an inhibitor's descriptor.
 * So that is closed once the panels are fit to be left alone, and a new one is taken on waking.
 */

#include <systemd/sd-bus.h>

#include "panel/panels.h"

struct logind {
	struct panels *panels;
	int inhibitor;
	sd_event_source *settle_source;
};

/* Does not wait for logind, and works without it. */
int logind_start(struct logind *logind, struct panels *panels, sd_bus *bus);
/* Call this before the bus is closed. `logind` may be zeroed. */
void logind_stop(struct logind *logind);
