/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "client/map/question.h"

static bool is_nothing(const char *answer)
{
	return !*answer || answer_is_no(answer);
}

static void mark_dark(struct findings *found, const struct question *question)
{
	for (int i = 0; i < question->lit_count; i++)
		if (found->spots[question->lit[i]].is.role == ROLE_UNKNOWN)
			findings_assign(found, question->lit[i],
					(struct meaning){ .role = ROLE_NOTHING });
}

static void mark_suspects(struct findings *found, const struct question *question)
{
	if (!found->spots[question->lit[0]].suspect)
		found->dark_streak = 0;
	for (int i = 0; i < found->spot_count; i++)
		found->spots[i].suspect = false;
	for (int i = 0; i < question->lit_count; i++) {
		struct spot *spot = &found->spots[question->lit[i]];

		spot->suspect = spot->is.role == ROLE_UNKNOWN;
	}
}

static int answer_size(struct findings *found, const struct question *question, char *answer,
		       struct error *error)
{
	const int r = learn_size(found, answer, error);

	found->survey = (struct survey){ 0 };
	if (r < 0 || findings_segments_known(found, 0))
		return r;
	/* What the chip could light together is what the survey covers. */
	memcpy(found->survey.spots, question->lit, sizeof(question->lit));
	found->survey.count = question->lit_count;
	return 0;
}

static int answer_one(struct findings *found, int spot, char *answer, struct error *error)
{
	const bool was_suspect = found->spots[spot].suspect;
	const int r = learn_spot(found, spot, answer, error);

	if (found->spots[spot].is.role == ROLE_NOTHING) {
		found->dark_streak += was_suspect;
		found->spots[spot].dark_alone = true;
	}
	return r;
}

static int answer_any(struct findings *found, const struct question *question, const char *answer,
		      struct error *error)
{
	found->lines_tried += question->tries_line;
	if (answer_is_yes(answer))
		mark_suspects(found, question);
	else if (is_nothing(answer))
		mark_dark(found, question);
	else
		return error_set(error, -EINVAL, "answer y or n");
	return 0;
}

static bool pattern_suits(const struct findings *found, const struct question *question, int digit)
{
	for (int part = 0; part < found->type->segments; part++)
		if (!findings_allow(found, question->pattern[part], digit, part))
			return false;
	return true;
}

static int answer_guess(struct findings *found, const struct question *question, const char *answer,
			struct error *error)
{
	const bool missed = is_nothing(answer) || strcaseeq(answer, "x");
	const int digit = missed ? -1 : parse_digit(found, answer, error);

	if (!missed && digit < 0)
		return error_set(error, -EINVAL, "answer with a digit from 1 to %d, x or Enter",
				 found->digit_count);
	question_skip(found, question);
	if (missed || !pattern_suits(found, question, digit)) {
		found->blind_misses += question->expected < 0;
		/* "No" may mean "not that shape", which rules nothing out. */
		if (!*answer)
			mark_dark(found, question);
		else if (question->expected < 0 && !answer_is_no(answer))
			mark_suspects(found, question);
		return 0;
	}
	for (int part = 0; part < found->type->segments; part++)
		findings_assign(
			found, question->pattern[part],
			(struct meaning){ .role = ROLE_SEGMENT, .digit = digit, .part = part });
	found->unchecked |= bit(digit);
	found->shapes_checked = 0;
	found->blind_misses = 0;
	return 0;
}

static int answer_points(struct findings *found, const struct question *question,
			 const char *answer, struct error *error)
{
	question_skip(found, question);
	if (!answer_is_yes(answer))
		return is_nothing(answer) ? 0 : error_set(error, -EINVAL, "answer y or n");
	for (int digit = 0; digit < found->digit_count; digit++)
		if (question->pointed & bit(digit))
			findings_assign(found, question->points[digit],
					(struct meaning){ .role = ROLE_SEGMENT,
							  .digit = digit,
							  .part = found->type->segments });
	return 0;
}

static int forget_wrong_digits(struct findings *found, char *answer, struct error *error)
{
	if (is_nothing(answer))
		return error_set(error, -EINVAL,
				 "answer y, or say which digits are wrong, as in: 2 3");
	for (const char *word; *(word = next_word(&answer));) {
		const int digit = parse_digit(found, word, error);

		if (digit < 0)
			return digit;
		findings_forget_digit(found, digit);
	}
	return 0;
}

static int answer_check(struct findings *found, const struct question *question, char *answer,
			struct error *error)
{
	if (question->pointed) {
		const int r = answer_points(found, question, answer, error);

		/* Only the points may be wrong, so the shape is asked about again without them. */
		if (!answer_is_yes(answer))
			return r;
	}

	const int r = answer_is_yes(answer) ? 0 : forget_wrong_digits(found, answer, error);

	if (++found->shapes_checked == bit_length(found->type->segments) - 1)
		found->unchecked = 0;
	return r;
}

static int answer_key(struct findings *found, char *answer, struct error *error)
{
	const int r = *answer ? learn_key(found, found->pressed, answer, error) : 0;

	found->pressed[0] = '\0';
	return r;
}

static int forget(struct findings *found, const char *what, struct error *error)
{
	if (*what && findings_forget_name(found, what))
		return 0;

	const int digit = parse_digit(found, what, error);

	if (digit < 0)
		return error_set(error, -ENOENT, "no digit, icon, bar or key is called \"%s\"",
				 what);
	findings_forget_digit(found, digit);
	if (digit == 0)
		found->survey.rounds = 0;
	return 0;
}

int question_answer(struct findings *found, const struct question *question, char *answer,
		    struct error *error)
{
	if (strncasecmp(answer, "forget", 6) == 0 && (!answer[6] || answer[6] == ' '))
		return forget(found, answer + 6 + strspn(answer + 6, " "), error);
	if (strcaseeq(answer, "recount")) {
		found->recounting = true;
		return 0;
	}
	switch (question->kind) {
	case ASK_SIZE:
		return answer_size(found, question, answer, error);
	case ASK_SEGMENTS:
		return learn_segments(found, answer, error);
	case ASK_ONE:
		return answer_one(found, question->lit[0], answer, error);
	case ASK_ANY:
		return answer_any(found, question, answer, error);
	case ASK_GUESS:
		return answer_guess(found, question, answer, error);
	case ASK_CHECK:
		return answer_check(found, question, answer, error);
	case ASK_POINTS:
		return answer_points(found, question, answer, error);
	case ASK_PRESS:
		if (!is_nothing(answer))
			return error_set(error, -EINVAL,
					 "press a key on the panel first, or Enter here");
		found->keys_done = true;
		return 0;
	case ASK_KEY_NAME:
		return answer_key(found, answer, error);
	case ASK_FINAL:
		break;
	}
	found->confirmed = answer_is_yes(answer);
	return found->confirmed ? 0 : forget_wrong_digits(found, answer, error);
}
