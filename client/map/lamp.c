/* SPDX-License-Identifier: MIT */
#include "client/map/lamp.h"

#include "common/protocol.h"

/* Puts out a module, which counts from 0, and then lights these spots of the first. */
static int light(const struct invocation *in, const struct findings *found, size_t module,
		 const int *spots, int count)
{
	CLEANUP(free_update) struct segpanel_update *update = segpanel_update_new();
	char text[POSITION_TEXT_MAX];

	segpanel_update_layer(update, "map");
	segpanel_update_priority(update, PRIORITY_MAX);
	segpanel_update_bound(update, true);
	segpanel_update_power(update, true);
	/* A clock, or what is left of a try with "segpanel raw", would confuse the answers. */
	for (int i = 0; i < found->spot_count; i++) {
		struct position at = found->spots[i].at;

		at.common = (uint16_t)(at.common + module * COMMONS_MAX);
		segpanel_update_raw(update, position_format(text, at), SEGPANEL_LIGHT_OFF);
	}
	for (int i = 0; i < count; i++)
		segpanel_update_raw(update, position_format(text, found->spots[spots[i]].at),
				    SEGPANEL_LIGHT_ON);
	return segpanel_apply(in->sp, segpanel_layout_panel(in->layout), update);
}

/* Some pins are a common in one mode and a segment in another; only the daemon knows which. */
static bool fits_no_mode(const struct invocation *in, int result)
{
	/* The errno would not do, as a socket that has gone gives ENOENT too. */
	const char *name = result < 0 ? segpanel_error_name(in->sp) : "";

	return streq(name, "not_found") || streq(name, "not_supported") ||
	       streq(name, "invalid_params");
}

/* Lights more positions together with all that are known to light something. */
static int try_with_known(const struct invocation *in, const struct findings *found,
			  const int *spots, int count)
{
	int all[SPOTS_MAX];
	int total = findings_list_lit(found, all);

	for (int i = 0; i < count; i++)
		if (!spot_is_lit(&found->spots[spots[i]]))
			all[total++] = spots[i];
	return light(in, found, 0, all, total);
}

/* Keeps as many of the question's positions as one mode holds. The others get a later turn. */
static int narrow(const struct invocation *in, struct findings *found, struct question *question)
{
	int kept = 0;

	for (int i = 0; i < question->lit_count; i++) {
		const int spot = question->lit[i];

		question->lit[kept] = spot;

		const int r = try_with_known(in, found, question->lit, kept + 1);

		if (r >= 0)
			kept++;
		else if (!fits_no_mode(in, r))
			return r;
		else if (fits_no_mode(in, try_with_known(in, found, &spot, 1)))
			findings_assign(found, spot, (struct meaning){ .role = ROLE_NOTHING });
	}
	question->lit_count = kept;
	return 0;
}

/* Returns 1 if the question, or part of it, can be asked. */
static int fit(const struct invocation *in, struct findings *found, struct question *question)
{
	const bool guess = question->kind == ASK_GUESS;
	int r = guess ? try_with_known(in, found, question->pattern, found->type->segments)
		      : try_with_known(in, found, question->lit, question->lit_count);

	if (!fits_no_mode(in, r))
		return r < 0 ? r : 1;
	if (guess || question->pointed) {
		question_skip(found, question);
		return 0;
	}
	if (question->kind != ASK_SIZE && question->kind != ASK_ONE && question->kind != ASK_ANY)
		return r;
	r = narrow(in, found, question);
	return r < 0 ? r : question->lit_count > 0 || question->kind == ASK_SIZE;
}

int lamp_next_question(const struct invocation *in, struct findings *found,
		       struct question *question)
{
	const size_t positions = segpanel_list_count(segpanel_layout_positions(in->layout));
	int r;

	do {
		question_next(found, question);
		r = fit(in, found, question);
	} while (r == 0);
	/* Each other module takes a request of its own, as one for sixteen could be too long. */
	for (size_t module = 1; r >= 0 && module * (size_t)found->spot_count < positions; module++)
		r = light(in, found, module, NULL, 0);
	return r < 0 ? r : light(in, found, 0, question->lit, question->lit_count);
}

bool lamp_shows(const struct invocation *in, const struct findings *found,
		const struct question *question)
{
	CLEANUP(free_status) struct segpanel_status *status = NULL;
	char text[POSITION_TEXT_MAX];

	if (segpanel_get_status(in->sp, segpanel_layout_panel(in->layout), &status) < 0)
		return false;

	const struct segpanel_panel *panel = segpanel_status_panel(status, 0);

	if (!panel || !segpanel_panel_online(panel) ||
	    segpanel_list_count(segpanel_panel_lit(panel)) != (size_t)question->lit_count)
		return false;
	for (int i = 0; i < question->lit_count; i++)
		if (!segpanel_list_has(segpanel_panel_lit(panel),
				       position_format(text, found->spots[question->lit[i]].at)))
			return false;
	return true;
}
