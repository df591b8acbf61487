/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/map/question.h"

/* The lamp is the panel that is being mapped, on which the questions are lit. */
struct lamp {
	struct segpanel *sp;
	const struct segpanel_layout *layout;
};

/*
 * Chooses the next question and lights it. Positions that the chip cannot drive together with
 * those found so far are ruled out on the way. Returns as segpanel_apply() does.
 */
int lamp_next_question(const struct lamp *lamp, struct findings *found, struct question *question);

/* Returns whether the question is still lit; a restart or another client may have ended it. */
bool lamp_shows(const struct lamp *lamp, const struct findings *found,
		const struct question *question);
