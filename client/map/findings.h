/* SPDX-License-Identifier: MIT */
#pragma once

/* Findings are what is known of a glass so far. They own no memory, so a copy is an undo step. */

#include <segpanel.h>

#include "client/tui/digit.h"
#include "common/name.h"
#include "common/position.h"

#define SPOTS_MAX (COMMONS_MAX * SEGMENTS_MAX)
/* A line is a common or a segment pin. */
#define LINES_MAX SEGMENTS_MAX
#define DIGITS_MAX 32
#define FIELDS_MAX 8
#define KEYS_MAX 128
#define STEPS_MAX 64
#define ROUNDS_MAX 11
#define NO_SPOT (-1)

enum role {
	ROLE_UNKNOWN,
	ROLE_NOTHING,
	ROLE_SEGMENT,
	ROLE_COLON,
	ROLE_ICON,
	ROLE_STEP,
};

struct meaning {
	enum role role;
	/* Digits count from 0 on the left. */
	int digit;
	/* This is a digit's segment or point, or a bar's step from 0. */
	int part;
	char name[NAME_SIZE];
};

/* A spot is one position of the chip, with what is known about it. */
struct spot {
	struct position at;
	struct meaning is;
	/* It was asked about by itself, and lit nothing. */
	bool dark_alone;
	/* It is one of a set of spots, of which at least one lights something unknown. */
	bool suspect;
	/* A digit's pattern has been tried with its first segment here. */
	bool guessed_at;
};

struct key {
	char raw[NAME_SIZE];
	char name[NAME_SIZE];
	char code[2 * NAME_SIZE];
};

/* The survey is the search for the first digit, and is zeroed when that ends. */
struct survey {
	int spots[SPOTS_MAX];
	int count;
	/* For each round so far, this has a bit for each part of the digit that was lit. */
	uint32_t seen[ROUNDS_MAX];
	int rounds;
};

struct findings {
	struct spot spots[SPOTS_MAX];
	int spot_count;

	/* The type is NULL until the first question has been answered. */
	const struct digit_type *type;
	/* The person typed "recount", so that question comes again. */
	bool recounting;
	int digit_count;
	int field_digits[FIELDS_MAX];
	struct survey survey;

	/* This has a bit for each digit that was guessed and has not shown all check shapes. */
	uint32_t unchecked;
	/* Those digits have shown this many check shapes since the one that was guessed. */
	int shapes_checked;
	/* For each digit, this has a bit for each other digit whose pattern it does not follow. */
	uint32_t unlike[DIGITS_MAX];
	/* This many guesses in a row, made with no segment to go by, were wrong. */
	int blind_misses;
	/* This many suspects in a row lit nothing. */
	int dark_streak;
	int lines_tried;
	bool points_guessed;

	struct key keys[KEYS_MAX];
	int key_count;
	/* This is the raw name of the key that waits for a name. */
	char pressed[NAME_SIZE];
	bool keys_done;
	bool confirmed;
};

/* Makes a spot for each position. If the panel has several modules, only the first is mapped. */
void findings_init(struct findings *found, const struct segpanel_list *positions);

/* These return a spot's index, or NO_SPOT. */
int findings_spot_at(const struct findings *found, int common, int segment);
int findings_find(const struct findings *found, enum role role, const char *name);
int findings_segment(const struct findings *found, int digit, int part);

/* Returns how many of a digit's segments have a position, not counting its point. */
int findings_segments_known(const struct findings *found, int digit);
bool findings_digit_complete(const struct findings *found, int digit);
int findings_count(const struct findings *found, enum role role);
/* Lists the spots that are known to light something, and returns how many there are. */
int findings_list_lit(const struct findings *found, int spots[SPOTS_MAX]);
/* Returns whether a spot may be that part of a digit, or of an unseen one if `digit` is -1. */
bool findings_allow(const struct findings *found, int spot, int digit, int part);

void findings_assign(struct findings *found, int spot, struct meaning meaning);
void findings_forget_digit(struct findings *found, int digit);
/* Keeps what is known of the digits that remain, unless their type is another. */
void findings_resize(struct findings *found, const struct digit_type *type, int digit_count);
/* Returns false if no icon, bar or key has that name. */
bool findings_forget_name(struct findings *found, const char *name);

static inline bool spot_is_lit(const struct spot *spot)
{
	return spot->is.role > ROLE_NOTHING;
}

static inline uint32_t bit(int index)
{
	return UINT32_C(1) << index;
}

/* Returns how many yes-or-no questions it takes to tell this many things and none apart. */
static inline int bit_length(int count)
{
	return count ? 32 - __builtin_clz((unsigned)count) : 0;
}
