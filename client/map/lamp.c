/* SPDX-License-Identifier: MIT */
#include "client/map/lamp.h"

#include <errno.h>

#include "client/cli.h"
#include "common/protocol.h"

static int light(const struct lamp *lamp, const struct findings *found, const int *spots, int count)
{
	CLEANUP(free_update) struct segpanel_update *update = segpanel_update_new();
	char text[POSITION_TEXT_MAX];

	segpanel_update_layer(update, "map");
	segpanel_update_priority(update, PRIORITY_MAX);
	segpanel_update_bound(update, true);
	segpanel_update_power(update, true);
	/* A clock, or what is left of a try with "segpanel raw", would confuse the answers. */
	for (int i = 0; i < found->spot_count; i++)
		segpanel_update_raw(update, position_format(text, found->spots[i].at),
				    SEGPANEL_LIGHT_OFF);
	for (int i = 0; i < count; i++)
		segpanel_update_raw(update, position_format(text, found->spots[spots[i]].at),
				    SEGPANEL_LIGHT_ON);
	return segpanel_apply(lamp->sp, segpanel_layout_panel(lamp->layout), update);
}

/* Some pins are a common in one mode and a segment in another; only the daemon knows which. */
static bool fits_no_mode(int result)
{
	return result == -ENOENT || result == -EOPNOTSUPP || result == -EINVAL;
}

/* Lights more positions together with all that are known to light something. */
static int try_with_known(const struct lamp *lamp, const struct findings *found, const int *spots,
			  int count)
{
	int all[SPOTS_MAX];
	int total = 0;

	for (int i = 0; i < count; i++)
		if (!spot_is_lit(&found->spots[spots[i]]))
			all[total++] = spots[i];
	for (int i = 0; i < found->spot_count; i++)
		if (spot_is_lit(&found->spots[i]))
			all[total++] = i;
	return light(lamp, found, all, total);
}

/* Keeps as many of the question's positions as one mode holds. The others get a later turn. */
static int narrow(const struct lamp *lamp, struct findings *found, struct question *question)
{
	int kept = 0;

	for (int i = 0; i < question->lit_count; i++) {
		const int spot = question->lit[i];

		question->lit[kept] = spot;

		const int r = try_with_known(lamp, found, question->lit, kept + 1);

		if (r >= 0)
			kept++;
		else if (!fits_no_mode(r))
			return r;
		else if (fits_no_mode(try_with_known(lamp, found, &spot, 1)))
			findings_assign(found, spot, (struct meaning){ .role = ROLE_NOTHING });
	}
	question->lit_count = kept;
	return 0;
}

/* Returns 1 if the question, or part of it, can be asked. */
static int fit(const struct lamp *lamp, struct findings *found, struct question *question)
{
	const bool guess = question->kind == ASK_GUESS;
	int r = guess ? try_with_known(lamp, found, question->pattern, found->type->segments)
		      : try_with_known(lamp, found, question->lit, question->lit_count);

	if (!fits_no_mode(r))
		return r < 0 ? r : 1;
	if (guess || question->pointed) {
		question_skip(found, question);
		return 0;
	}
	if (question->kind != ASK_SIZE && question->kind != ASK_ONE && question->kind != ASK_ANY)
		return r;
	r = narrow(lamp, found, question);
	return r < 0 ? r : question->lit_count > 0 || question->kind == ASK_SIZE;
}

int lamp_next_question(const struct lamp *lamp, struct findings *found, struct question *question)
{
	int r;

	do {
		question_next(found, question);
		r = fit(lamp, found, question);
	} while (r == 0);
	return r < 0 ? r : light(lamp, found, question->lit, question->lit_count);
}
