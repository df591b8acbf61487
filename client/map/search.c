/* SPDX-License-Identifier: MIT */
/* Most of a chip's positions light nothing, so the order of asking decides how long it takes. */
#include <limits.h>

#include "client/map/question.h"

/* A dark position, or one that lights another thing, casts doubt on a digit going on that way. */
#define DOUBT_DARK 1
#define DOUBT_OTHER 4
#define DOUBT_MAX 8
/* After this many dark answers in a row, halving takes over from single positions. */
#define DARK_STREAK_MAX 3
#define FEW_SUSPECTS 6
#define ICON_GAPS_MAX 4
#define LINE_TRIES_MAX 4

/* This counts what is known along one common or one segment pin. */
struct line {
	int lit;
	int dark;
	/* Extras are icons, steps and colons, which often share a line. */
	int extras;
};

struct lines {
	struct line common[LINES_MAX];
	struct line segment[LINES_MAX];
};

static bool ask_one(struct question *question, int spot)
{
	if (spot == NO_SPOT)
		return false;
	question->kind = ASK_ONE;
	question->lit[question->lit_count++] = spot;
	return true;
}

static bool belongs_to(const struct spot *spot, int digit)
{
	return spot->is.role == ROLE_SEGMENT && spot->is.digit == digit;
}

/* Returns a digit's next spot to try: on its own lines, or one further along the likelier way. */
static int extend_digit(const struct findings *found, int digit)
{
	uint64_t commons = 0;
	uint64_t segments = 0;
	int best = NO_SPOT;
	int least = DOUBT_MAX;

	for (int i = 0; i < found->spot_count; i++) {
		if (belongs_to(&found->spots[i], digit)) {
			commons |= UINT64_C(1) << found->spots[i].at.common;
			segments |= UINT64_C(1) << found->spots[i].at.segment;
		}
	}

	int along_commons = -2 * __builtin_popcountll(segments);
	int along_segments = -2 * __builtin_popcountll(commons);

	for (int i = 0; i < found->spot_count; i++) {
		const struct spot *spot = &found->spots[i];
		const int doubt = spot_is_lit(spot) ? DOUBT_OTHER : spot->dark_alone * DOUBT_DARK;

		if (commons >> spot->at.common & 1 && !(segments >> spot->at.segment & 1))
			along_commons += doubt;
		if (segments >> spot->at.segment & 1 && !(commons >> spot->at.common & 1))
			along_segments += doubt;
	}
	for (int i = 0; i < found->spot_count; i++) {
		const bool on_common = commons >> found->spots[i].at.common & 1;
		const bool on_segment = segments >> found->spots[i].at.segment & 1;
		const int doubt = on_common && on_segment ? INT_MIN
				  : on_common		  ? along_commons
				  : on_segment		  ? along_segments
							  : DOUBT_MAX;

		if (found->spots[i].is.role == ROLE_UNKNOWN && doubt < least) {
			least = doubt;
			best = i;
		}
	}
	return best;
}

bool plan_learn_digit(const struct findings *found, struct question *question)
{
	for (int known = found->type->segments - 1; known > 0; known--)
		for (int digit = 0; digit < found->digit_count; digit++)
			if (findings_segments_known(found, digit) == known &&
			    ask_one(question, extend_digit(found, digit)))
				return true;
	return false;
}

static void add_to_line(struct line *line, const struct spot *spot)
{
	line->lit += spot_is_lit(spot);
	line->dark += spot->dark_alone;
	line->extras += spot_is_lit(spot) && spot->is.role != ROLE_SEGMENT;
}

static void count_lines(const struct findings *found, struct lines *lines)
{
	for (int i = 0; i < found->spot_count; i++) {
		add_to_line(&lines->common[found->spots[i].at.common], &found->spots[i]);
		add_to_line(&lines->segment[found->spots[i].at.segment], &found->spots[i]);
	}
}

static bool holds_only_extras(struct line line)
{
	return line.extras > 0 && line.extras == line.lit;
}

/* A line of icons has gaps, and going on along it is quicker than finding them again. */
static bool is_promising(struct line line)
{
	return line.lit + (holds_only_extras(line) ? ICON_GAPS_MAX : 0) > line.dark;
}

static int promise(struct line line)
{
	return 2 * (line.lit > 0) + (line.extras > 1 ? 2 : 0) - line.dark;
}

/* Returns the best suspect, or else the best crossing of two lines that both light things. */
static int most_promising(const struct findings *found, const struct lines *lines,
			  bool among_suspects)
{
	int best = NO_SPOT;
	int most = INT_MIN;

	for (int i = 0; i < found->spot_count; i++) {
		const struct spot *spot = &found->spots[i];
		const struct line common = lines->common[spot->at.common];
		const struct line segment = lines->segment[spot->at.segment];
		const bool eligible = among_suspects
					      ? spot->suspect
					      : is_promising(common) && is_promising(segment);

		if (spot->is.role == ROLE_UNKNOWN && eligible &&
		    promise(common) + promise(segment) > most) {
			most = promise(common) + promise(segment);
			best = i;
		}
	}
	return best;
}

/* Lists the unknown spots where an unused line crosses those in use, and returns their number. */
static int free_crossings(const struct findings *found, const struct lines *lines, bool is_common,
			  int number, int spots[LINES_MAX])
{
	int count = 0;

	for (int i = 0; i < found->spot_count; i++) {
		const struct position at = found->spots[i].at;
		const bool common_used = lines->common[at.common].lit > 0;
		const bool segment_used = lines->segment[at.segment].lit > 0;

		if (found->spots[i].is.role == ROLE_UNKNOWN && common_used != segment_used &&
		    common_used != is_common && (is_common ? at.common : at.segment) == number)
			spots[count++] = i;
	}
	return count;
}

static bool digits_go_by_common(const struct findings *found)
{
	const int first = findings_segment(found, 0, 0);
	const int second = findings_segment(found, 1, 0);

	return first == NO_SPOT || second == NO_SPOT ||
	       found->spots[first].at.common != found->spots[second].at.common;
}

/* Icons mostly sit where one more digit would, so this tries the fullest unused line nearby. */
static bool try_line(const struct findings *found, const struct lines *lines,
		     struct question *question)
{
	const bool by_common = digits_go_by_common(found);
	int spots[LINES_MAX];
	int most = 0;

	for (int i = 0; i < LINES_MAX; i++)
		if (holds_only_extras(lines->common[i]) || holds_only_extras(lines->segment[i]))
			return false;
	for (int i = 0; i < 2 * LINES_MAX; i++) {
		const bool is_common = i % 2 == 0;
		const int number = i / 2;
		const struct line *line = (is_common ? lines->common : lines->segment) + number;
		const bool beside =
			(number > 0 && line[-1].lit) || (number + 1 < LINES_MAX && line[1].lit);
		const int count = free_crossings(found, lines, is_common, number, spots);
		const int score = (is_common == by_common ? SPOTS_MAX : 0) + 2 * count + beside;

		if (count > 1 && score > most) {
			most = score;
			*question = (struct question){ .kind = ASK_ANY,
						       .lit_count = count,
						       .tries_line = true };
			memcpy(question->lit, spots, (size_t)count * sizeof(*spots));
		}
	}
	return most > 0;
}

bool plan_search(const struct findings *found, struct question *question)
{
	struct lines lines = { 0 };
	int suspects = 0;

	count_lines(found, &lines);
	if (ask_one(question, most_promising(found, &lines, false)))
		return true;
	for (int i = 0; i < found->spot_count; i++)
		suspects += found->spots[i].suspect;
	if (suspects > 0 && (suspects <= FEW_SUSPECTS || found->dark_streak < DARK_STREAK_MAX))
		return ask_one(question, most_promising(found, &lines, true));
	if (!suspects && found->lines_tried < LINE_TRIES_MAX && try_line(found, &lines, question))
		return true;

	const int wanted = suspects ? suspects / 2 : SPOTS_MAX;

	for (int i = 0; i < found->spot_count && question->lit_count < wanted; i++)
		if (suspects ? found->spots[i].suspect : found->spots[i].is.role == ROLE_UNKNOWN)
			question->lit[question->lit_count++] = i;
	question->kind = question->lit_count == 1 ? ASK_ONE : ASK_ANY;
	return question->lit_count > 0;
}
