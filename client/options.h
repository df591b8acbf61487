/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* These are in the order of --help. */
enum option_id {
	OPTION_FIELD,
	OPTION_PRECISION,
	OPTION_UNIT,
	OPTION_ZEROS,
	OPTION_HEX,
	OPTION_12H,
	OPTION_24H,
	OPTION_EVERY,
	OPTION_ALIGN,
	OPTION_BLINK,
	OPTION_BLINK_COLON,
	OPTION_BLINK_DIGITS,
	OPTION_SCROLL,
	OPTION_STEP,
	OPTION_PAUSE,
	OPTION_ONCE,
	OPTION_WAIT,
	OPTION_LAYER,
	OPTION_PRIORITY,
	OPTION_PITCH,
	OPTION_FOR,
	OPTION_BOUND,
	OPTION_ALL,
	OPTION_JSON,
	OPTION_KEY,
	OPTION_ACTION,
	OPTION_EXEC,
	OPTION_COUNT,
	OPTION_TIMEOUT,
	OPTION_OUTPUT,
	OPTION_FORCE,
	OPTION_CONFIG,
	OPTION_PANEL,
	OPTION_HOST,
	OPTION_SOCKET,
	OPTION_HELP,
	OPTION_VERSION,
	OPTIONS,
};

#define TAKES(name) (UINT64_C(1) << OPTION_##name)
#define GLOBAL_OPTIONS (TAKES(PANEL) | TAKES(HOST) | TAKES(SOCKET) | TAKES(HELP) | TAKES(VERSION))
#define LAYER_OPTIONS (TAKES(LAYER) | TAKES(PRIORITY) | TAKES(FOR) | TAKES(BOUND))
#define FIELD_OPTIONS                                                                              \
	(TAKES(FIELD) | TAKES(ALIGN) | TAKES(BLINK) | TAKES(BLINK_COLON) | TAKES(BLINK_DIGITS) |   \
	 LAYER_OPTIONS)
#define SCROLL_OPTIONS (TAKES(SCROLL) | TAKES(STEP) | TAKES(PAUSE))

enum option_type {
	TYPE_FLAG,
	TYPE_TEXT,
	TYPE_INTEGER,
	TYPE_TIME,
	TYPE_FREQUENCY,
	/* The value is one of the words in `argument`, which are joined with |. */
	TYPE_CHOICE,
};

/* This says what happens when an option is given again with another value. */
enum option_repeat {
	/* The later value counts, with a warning. */
	REPEAT_REPLACES,
	/* It says where to act or what to run, so dropping either value would be a wrong result. */
	REPEAT_REFUSED,
	/* All its values count; see option_admits(). */
	REPEAT_ADDS,
};

struct option_spec {
	const char *name;
	const char *argument;
	const char *help;
	enum option_type type;
	int min;
	int max;
	enum option_repeat repeat;
	char letter;
};

struct option_value {
	/* This is NULL if the option was not given. */
	const char *text;
	/* By the option's type, this is an integer, milliseconds, hertz or a choice's index. */
	int number;
};

#define LISTED_MAX 128

/* This is one value of an option whose values add up. */
struct listed_value {
	enum option_id id;
	const char *text;
};

extern const struct option_spec option_specs[OPTIONS];

struct invocation;

/* Finds the command, its options and its arguments, in any order. Exits after a mistake. */
void options_parse(struct invocation *in, int argc, char **argv);

/* Returns whether a filter such as --key lets `word` through, as it does if it was not given. */
bool option_admits(const struct invocation *in, enum option_id id, const char *word);
