/* SPDX-License-Identifier: MIT */
#pragma once

/* Content is what a field is told to show. This draws it as it looks at a given moment. */

#include "display/clock.h"
#include "display/number.h"
#include "display/timers.h"

enum content_kind {
	CONTENT_TEXT,
	CONTENT_NUMBER,
	CONTENT_CLOCK,
	CONTENT_FRAMES,
	CONTENT_COUNTDOWN,
	CONTENT_STOPWATCH,
};

enum blink {
	BLINK_NONE,
	BLINK_FIELD,
	BLINK_COLON,
	BLINK_DIGITS,
};

struct content {
	enum content_kind kind;
	/* This is the text, unit, format or tag, or all the frames. `size` counts every NUL. */
	char *strings;
	size_t size;
	struct number number;
	struct timer timer;
	/* The content plays through once, and then leaves its layer. */
	bool once;
	enum align align;
	enum scroll scroll;
	enum blink blink;
	/* Bit 0 of the first word is the leftmost digit. */
	uint64_t blink_digits[FIELD_DIGITS_MAX / 64];
	uint32_t step_ms;
	uint32_t pause_ms;
	uint32_t frame_ms;
};

#define CONTENT_DEFAULTS                                                                           \
	((struct content){ .number.precision = PRECISION_AUTO,                                     \
			   .step_ms = 300,                                                         \
			   .pause_ms = 1000,                                                       \
			   .frame_ms = 150 })

#define content_for_each_string(name, content)                                                     \
	for (const char *(name) = (content)->strings;                                              \
	     (name) < (content)->strings + (content)->size; (name) += strlen(name) + 1)

/* A picture holds what is lit, with blinking positions in their lit phase. */
struct picture {
	struct bitmap lit;
	struct bitmap blink;
	/* The picture next changes at this time, blinking aside. */
	uint64_t deadline;
	/* The picture must be drawn again if the wall clock or the time zone is changed. */
	bool follows_wall;
};

static inline bool content_is_timer(const struct content *content)
{
	return content->kind == CONTENT_COUNTDOWN || content->kind == CONTENT_STOPWATCH;
}

int content_add_string(struct content *content, const char *string);

/* Returns whether `a` can take over from `b` in mid-scroll or mid-sequence. */
bool content_same_motion(const struct content *a, const struct content *b);

/* Returns how long a text or a sequence of frames takes to play through once. */
uint64_t content_play_time(const struct content *content, const struct field *field);

/* Adds the field to the picture. Motion is counted from `since`. */
void content_draw(const struct content *content, const struct element *element, uint64_t since,
		  struct moment now, struct picture *picture);

/* Warns of all that cannot be drawn, in any frame and at any step of a scroll. */
void content_check(const struct content *content, const struct element *element, struct moment now,
		   struct warnings *warnings);
