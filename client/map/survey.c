/* SPDX-License-Identifier: MIT */
/*
 * The survey finds the first digit however it is wired. Positions are numbered from 1, and round N
 * lights those whose number has bit N, so the rounds in which a segment is lit spell its position.
 */
#include <ctype.h>
#include <errno.h>

#include "client/map/question.h"

static bool is_over(const struct survey *survey)
{
	return survey->count >> survey->rounds == 0;
}

bool plan_survey(const struct findings *found, struct question *question)
{
	const struct survey *survey = &found->survey;

	if (!found->digit_count || is_over(survey))
		return false;
	question->kind = ASK_SEGMENTS;
	for (int number = 1; number <= survey->count; number++)
		if (number >> survey->rounds & 1)
			question->lit[question->lit_count++] = survey->spots[number - 1];
	return true;
}

/* Takes one segment's name from the text. Names need no blanks between them. */
static int next_part(const struct digit_type *type, const char **text)
{
	const size_t length = isdigit((unsigned char)(*text)[1]) ? 2 : 1;

	/* "dp" comes first, as it starts like "d". */
	if (**text == '.' || strncasecmp(*text, "dp", 2) == 0) {
		*text += **text == '.' ? 1 : 2;
		return type->segments;
	}
	for (int part = 0; part < type->segments; part++) {
		const char *name = type->segment_names[part];

		if (strlen(name) == length && strncasecmp(*text, name, length) == 0) {
			*text += length;
			return part;
		}
	}
	return -1;
}

/* A number that a slip has made impossible is left out, and that segment is asked about later. */
static void conclude(struct findings *found)
{
	const struct survey *survey = &found->survey;

	for (int part = 0; part <= found->type->segments; part++) {
		int number = 0;

		for (int round = 0; round < survey->rounds; round++)
			if (survey->seen[round] & bit(part))
				number |= 1 << round;
		if (number > 0 && number <= survey->count &&
		    found->spots[survey->spots[number - 1]].is.role == ROLE_UNKNOWN)
			findings_assign(found, survey->spots[number - 1],
					(struct meaning){ .role = ROLE_SEGMENT, .part = part });
	}
	found->survey = (struct survey){ 0 };
}

int learn_segments(struct findings *found, const char *answer, struct error *error)
{
	struct survey *survey = &found->survey;
	/* "n" is a segment of the larger types. */
	const bool none = answer_is_no(answer) && (answer[1] || found->type->segments == 7);
	uint32_t seen = 0;

	if (!found->digit_count || is_over(survey))
		return error_set(error, -EINVAL, "no segments were asked for");
	while (!none && *(answer += strspn(answer, " \t,"))) {
		const int part = next_part(found->type, &answer);

		if (part < 0)
			return error_set(error, -EINVAL,
					 "give only the segments' letters, as in: b c; not \"%s\"",
					 answer);
		seen |= bit(part);
	}
	survey->seen[survey->rounds++] = seen;
	if (is_over(survey))
		conclude(found);
	return 0;
}
