/* SPDX-License-Identifier: MIT */
#pragma once

/* The skin that makes a panel's keys a Linux input device. */

#include "panel/panels.h"

struct uinput {
	struct panels *panels;
	struct listener listener;
	struct list keyboards;
	sd_event_source *retry_source;
	uint64_t retry_us;
};

/* After a failure, uinput_stop() is still needed. */
int uinput_start(struct uinput *uinput, struct panels *panels);
/* Also takes a zeroed one. */
void uinput_stop(struct uinput *uinput);
