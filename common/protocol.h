/* SPDX-License-Identifier: MIT */
#pragma once

/* Both ends of the socket must agree on these words and limits; see docs/protocol.md. */

#define PRIORITY_MAX 999
/* This is the longest text, in bytes. */
#define TEXT_MAX 1024
#define PRECISION_MAX 9
#define FIELD_DIGITS_MAX 256

/* A write that names no layer goes to the first of these, or with a time to the second. */
#define DEFAULT_LAYER "default"
#define TEMPORARY_LAYER "temporary"

enum element_kind {
	ELEMENT_FIELD,
	ELEMENT_ICON,
	ELEMENT_BAR,
};

enum align {
	ALIGN_AUTO,
	ALIGN_LEFT,
	ALIGN_RIGHT,
	ALIGN_CENTER,
};

enum scroll {
	SCROLL_LOOP,
	SCROLL_ONCE,
	SCROLL_WRAP,
};

enum key_action {
	KEY_ACTION_PRESS,
	KEY_ACTION_RELEASE,
	KEY_ACTION_HOLD,
	KEY_ACTION_REPEAT,
};

/* Each list is in the order of its enum and ends with NULL. */
extern const char *const element_words[];
/* These name a group of elements of one kind, such as "icons". */
extern const char *const group_words[];
extern const char *const align_words[];
extern const char *const scroll_words[];
extern const char *const action_words[];
/* These are "countdown" and "stopwatch". */
extern const char *const timer_words[];
/* These are the events that a client can subscribe to, in the order of the daemon's event kinds. */
extern const char *const event_words[];

/* Returns the place of `word` in such a list, or -1 if it is not there. */
int word_find(const char *const *words, const char *word);
/* Returns the word at a place, or NULL if the list has no such place. */
const char *word_at(const char *const *words, unsigned place);
