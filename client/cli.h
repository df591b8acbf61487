/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/options.h"
#include "client/program.h"
#include "common/name.h"

struct command {
	const char *name;
	const char *arguments;
	const char *summary;
	/* These are the paragraphs of its --help, and its examples, a line each. */
	const char *details;
	const char *examples;
	/* These are the TAKES() bits of the options that it has besides the global ones. */
	uint64_t options;
	size_t min_args;
	size_t max_args;
	/* Returns the exit status. */
	int (*run)(struct invocation *in);
};

struct invocation {
	/* These are all the commands, up to a NULL, and the one that was named. */
	const struct command *const *commands;
	const struct command *command;
	struct option_value options[OPTIONS];
	struct listed_value listed[LISTED_MAX];
	size_t listed_count;
	char **args;
	size_t arg_count;
	/* A "-" came after "--", so it does not stand for standard input. */
	bool dash_is_text;
	const char *panel;
	/* With --bound, these name the panel that has the layer, and the chosen field. */
	char bound_panel[NAME_SIZE];
	char bound_field[NAME_SIZE];
	/* This is NULL until cli_connect() is called. */
	struct segpanel *sp;
	/* This is the layout of the chosen panel, if the command has fetched it. */
	struct segpanel_layout *layout;
	/* This is what the command shows. It starts empty, for the layer that the options name. */
	struct segpanel_update *update;
};

extern const struct command command_text, command_number, command_clock, command_countdown,
	command_stopwatch, command_frames, command_spinner, command_icon, command_bar, command_raw,
	command_clear, command_brightness, command_power, command_test, command_beep, command_keys,
	command_ticks, command_status, command_describe, command_watch, command_sim,
	command_layouts, command_map, command_doctor, command_import_openvfd, command_call,
	command_bridge;

static inline bool given(const struct invocation *in, enum option_id id)
{
	return in->options[id].text != NULL;
}

static inline int number_or_auto(const struct invocation *in, enum option_id id)
{
	return given(in, id) ? in->options[id].number : SEGPANEL_AUTO;
}

static inline const char *field_name(const struct invocation *in)
{
	return in->options[OPTION_FIELD].text;
}

/* Returns when the time that an option gives will have passed, on monotonic_ns(). */
static inline uint64_t deadline_of(const struct invocation *in, enum option_id id)
{
	return given(in, id) ? monotonic_ns() + (uint64_t)in->options[id].number * NS_PER_MS
			     : NEVER;
}

/* Returns whether the latest call failed only because the daemon is not there at the moment. */
static inline bool daemon_is_away(const struct invocation *in)
{
	const char *name = segpanel_error_name(in->sp);

	return streq(name, "unreachable") || streq(name, "disconnected");
}

/* help.c */
void print_help(const struct invocation *in);

/* report.c */
/* Flushes the output, frees what the invocation owns, and ends the program. */
_Noreturn void cli_exit(const struct invocation *in, int status);
/* Says what is wrong with the command line, points to --help, and ends the program. */
_Noreturn void usage_error(const struct invocation *in, const char *format, ...) PRINTF_LIKE(2, 3);
/* Turns the result of a library call into its messages and an exit status. */
int report(const struct invocation *in, int result);
/* Does the same, but ends the program if the call failed. */
int report_or_exit(const struct invocation *in, int result);
/* Tells of an event that means trouble, or its end, and ignores the others. */
void report_event(const struct segpanel_event *event);

/* connect.c. These connect if need be, and end the program if they cannot. */
struct segpanel *cli_connect(struct invocation *in);
/* Fetches `in->layout` and returns it, or else ends the program. */
const struct segpanel_layout *cli_get_layout(struct invocation *in);
/* Does what segpanel_call() does, with the chosen panel as the only parameter. */
int cli_ask(struct invocation *in, const char *method, char **result);

/* events.c */
enum event_outcome {
	EVENT_IGNORED,
	EVENT_TAKEN,
	/* It counts as taken, but makes the exit status 1. */
	EVENT_FAILED,
};

typedef enum event_outcome event_taker(const struct invocation *in,
				       const struct segpanel_event *event);

/* Gives `taker` these kinds of event until --count or --timeout is reached, or the reader goes. */
int follow_events(struct invocation *in, unsigned events, event_taker *taker);

/* field.c */
/* Puts what the options say of alignment, blinking and scrolling into `in->update`. */
void field_style(const struct invocation *in);

/* layer.c */
/* Returns an empty update for the layer that the options name. The caller owns it. */
struct segpanel_update *layer_update(const struct invocation *in);
/* Connects, and with --bound also subscribes to the events that bound_layer_lost() needs. */
void layer_connect(struct invocation *in);
/* Applies `in->update`, and with --bound then stays. Returns an exit status. */
int layer_write(struct invocation *in);
/* Returns whether this event means that a --bound layer has gone and must be written again. */
bool bound_layer_lost(struct invocation *in, const struct segpanel_event *event);

/* stream.c */
/* Puts an argument or a line into `in->update`. Returns false, having said why, if it is bad. */
typedef bool value_filler(const struct invocation *in, const char *value);
/* Shows `value`, or each line of standard input if it is "-". Returns an exit status. */
int show_value(struct invocation *in, value_filler *fill, const char *value);
