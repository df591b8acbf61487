/* SPDX-License-Identifier: MIT */
#pragma once

/* `countdown` and `stopwatch` have this in common. */

#include "client/cli.h"

/* Returns whether the command's argument is "pause" or "resume". */
bool timer_is_steered(const struct invocation *in);

/* These return an exit status. */
int timer_steer(struct invocation *in, enum segpanel_timer timer);
/* With --wait or --bound, this stays for as long as the timer asks. */
int timer_show(struct invocation *in, enum segpanel_timer timer, uint32_t ms);
