/* SPDX-License-Identifier: MIT */
#pragma once

/* The questions are lit on the panel whose layout the invocation has fetched. */

#include "client/cli.h"
#include "client/map/question.h"

/*
 * Chooses the next question and lights it. Positions that the chip cannot drive together with
 * those found so far are ruled out on the way. Returns as segpanel_apply() does.
 */
int lamp_next_question(const struct invocation *in, struct findings *found,
		       struct question *question);

/* Returns whether the question is still lit; a restart or another client may have ended it. */
bool lamp_shows(const struct invocation *in, const struct findings *found,
		const struct question *question);
