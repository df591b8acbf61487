/* SPDX-License-Identifier: MIT */
#include "client/map/question.h"

/* Only LCD drivers have more segment pins than this, and most of their glass has four commons. */
#define LED_SEGMENT_MAX 16
#define LCD_COMMONS 4

/*
 * A chip with several modes shows as much of this as fits, so let that be every common. But not
 * on an LCD, where a common's waveform on a pin that is wired as a segment would show.
 */
static void plan_size(const struct findings *found, struct question *question)
{
	int commons = LINES_MAX;

	for (int i = 0; i < found->spot_count; i++)
		if (found->spots[i].at.segment > LED_SEGMENT_MAX)
			commons = LCD_COMMONS;
	question->kind = ASK_SIZE;
	for (int segment = 0; segment < LINES_MAX; segment++)
		for (int i = 0; i < found->spot_count; i++)
			if (found->spots[i].at.segment == segment &&
			    found->spots[i].at.common < commons)
				question->lit[question->lit_count++] = i;
}

static bool all_digits_complete(const struct findings *found)
{
	for (int digit = 0; digit < found->digit_count; digit++)
		if (!findings_digit_complete(found, digit))
			return false;
	return true;
}

static bool plan_glass(const struct findings *found, struct question *question)
{
	/* Checks wait for the last digit if they can, so that one round serves for all. */
	if (all_digits_complete(found)) {
		const bool checking = plan_check(found, question);

		if (add_points(found, question) && !checking)
			question->kind = ASK_POINTS;
		if (checking || question->pointed)
			return true;
	}
	return plan_guess(found, question) || plan_learn_digit(found, question) ||
	       plan_search(found, question) || plan_check(found, question);
}

/* Lighting the whole glass puts the chip in the layout's mode, and some modes lack some keys. */
static void plan_press(const struct findings *found, struct question *question)
{
	question->kind = ASK_PRESS;
	question->lit_count = findings_list_lit(found, question->lit);
}

void question_next(const struct findings *found, struct question *question)
{
	memset(question, 0, sizeof(*question));
	if (!found->type || found->recounting)
		plan_size(found, question);
	else if (*found->pressed)
		question->kind = ASK_KEY_NAME;
	else if (plan_survey(found, question) || plan_glass(found, question))
		return;
	else if (!found->keys_done)
		plan_press(found, question);
	else
		plan_final(found, question);
}

void question_skip(struct findings *found, const struct question *question)
{
	if (question->pointed) {
		found->points_guessed = true;
	} else if (question->kind == ASK_GUESS) {
		found->spots[question->pattern[0]].guessed_at = true;
		if (question->expected >= 0)
			found->unlike[question->expected] |= bit(question->model);
	}
}
