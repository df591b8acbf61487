/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * These choose questions and learn from answers, with no I/O. Calls go one way: from answer.c to
 * plan.c, from there to guess.c, search.c and survey.c, and from any of them to words.c.
 */

#include "client/map/findings.h"
#include "common/error.h"

enum question_kind {
	ASK_SIZE,
	/* Which segments of the first digit are among these? */
	ASK_SEGMENTS,
	/* What does this one position light? */
	ASK_ONE,
	/* Does any of these light something? */
	ASK_ANY,
	/* A known digit's pattern is moved elsewhere. Which digit shows the shape? */
	ASK_GUESS,
	/* Do the guessed digits show another shape too? */
	ASK_CHECK,
	/* One digit's point is moved to the others. Are they all lit? */
	ASK_POINTS,
	ASK_PRESS,
	ASK_KEY_NAME,
	ASK_FINAL,
};

struct question {
	enum question_kind kind;
	/* These are the spots to light. */
	int lit[SPOTS_MAX];
	int lit_count;
	/* Each digit has a bit for each part that it should show. A guess uses only the first. */
	uint32_t shapes[DIGITS_MAX];
	/* In a guess, these are the digit that gave the pattern and the spot of each segment. */
	int model;
	int pattern[DIGIT_PARTS_MAX];
	/* This is the digit that the guess is expected to be, or -1 if it could be any. */
	int expected;
	/* Each digit whose point is being guessed has a bit here, and the point's spot below. */
	uint32_t pointed;
	int points[DIGITS_MAX];
	/* The spots of this ASK_ANY are a line that might hold the icons. */
	bool tries_line;
};

/* plan.c */
void question_next(const struct findings *found, struct question *question);
/* Notes that the chip cannot light what was to be asked, so that it is not asked again. */
void question_skip(struct findings *found, const struct question *question);

/* guess.c. These return false if they have nothing to ask. */
bool plan_guess(const struct findings *found, struct question *question);
bool plan_check(const struct findings *found, struct question *question);
/* Adds guessed points to what the question lights. Returns false if there are none to guess. */
bool add_points(const struct findings *found, struct question *question);
void plan_final(const struct findings *found, struct question *question);

/* survey.c */
bool plan_survey(const struct findings *found, struct question *question);
int learn_segments(struct findings *found, const char *answer, struct error *error);

/* search.c */
bool plan_learn_digit(const struct findings *found, struct question *question);
bool plan_search(const struct findings *found, struct question *question);

/* answer.c. On a negative errno the findings may be half changed, so work on a copy. */
int question_answer(struct findings *found, const struct question *question, char *answer,
		    struct error *error);

/* words.c. The first three read an answer that states a fact, typed or from saved progress. */
int learn_size(struct findings *found, char *answer, struct error *error);
int learn_spot(struct findings *found, int spot, char *answer, struct error *error);
int learn_key(struct findings *found, const char *raw, char *answer, struct error *error);
/* Reads a digit's number from 1, and returns its index from 0 or a negative errno. */
int parse_digit(const struct findings *found, const char *word, struct error *error);
bool answer_is_yes(const char *answer);
bool answer_is_no(const char *answer);
/* Cuts the next word off the text and returns it, or "" at the end. */
char *next_word(char **text);
