/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/map/question.h"

/* The panel being mapped. */
struct lamp {
	struct segpanel *sp;
	const struct segpanel_layout *layout;
};

/*
 * Chooses the next question and lights it. Positions that the chip cannot drive together with
 * those found so far are ruled out on the way. Returns as segpanel_apply() does.
 */
int lamp_next_question(const struct lamp *lamp, struct findings *found, struct question *question);

/* Whether the panel still shows the question; a restart or another client may have ended it. */
bool lamp_shows(const struct lamp *lamp, const struct findings *found,
		const struct question *question);
