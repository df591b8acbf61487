/* SPDX-License-Identifier: MIT */
#pragma once

/* Makes a panel's keys a Linux input device. */

#include "common/backoff.h"
#include "panel/panels.h"

struct uinput {
	struct panels *panels;
	struct listener listener;
	struct list keyboards;
	sd_event_source *retry_source;
	struct backoff retry;
};

/* After a failure, uinput_stop() is still needed. */
int uinput_start(struct uinput *uinput, struct panels *panels);
/* It is safe to call this on a zeroed structure. */
void uinput_stop(struct uinput *uinput);
