/* SPDX-License-Identifier: MIT */
/* getopt would take -0.13, -12C and ---- for options, and those are what people display. */
#include <ctype.h>
#include <limits.h>

#include "client/cli.h"
#include "client/decimal.h"
#include "common/hint.h"
#include "common/parse.h"
#include "common/protocol.h"

#define HOUR_MS 3600000

const struct option_spec option_specs[OPTIONS] = {
	[OPTION_FIELD] = { "field", "NAME", "the row of digits; the first by default",
			   .type = TYPE_TEXT, .repeat = REPEAT_REFUSED },
	[OPTION_PRECISION] = { "precision", "N", "decimals wanted; as typed by default",
			       .type = TYPE_INTEGER, 0, PRECISION_MAX },
	[OPTION_UNIT] = { "unit", "TEXT", "what follows the number", .type = TYPE_TEXT },
	[OPTION_ZEROS] = { "zeros", NULL, "fill the field with leading zeros", .type = TYPE_FLAG },
	[OPTION_HEX] = { "hex", NULL, "show a whole number in base 16", .type = TYPE_FLAG },
	[OPTION_12H] = { "12h", NULL, "twelve hours: %l:%M", .type = TYPE_FLAG },
	[OPTION_24H] = { "24h", NULL, "twenty-four hours: %H:%M, the default", .type = TYPE_FLAG },
	[OPTION_EVERY] = { "every", "TIME", "how long each frame shows (150ms)", .type = TYPE_TIME,
			   10, HOUR_MS },
	[OPTION_ALIGN] = { "align", "auto|left|right|center", "auto puts numbers on the right",
			   .type = TYPE_CHOICE },
	[OPTION_BLINK] = { "blink", NULL, "blink the field; for a clock, its colon",
			   .type = TYPE_FLAG },
	[OPTION_BLINK_COLON] = { "blink-colon", NULL, "blink only the colons", .type = TYPE_FLAG },
	[OPTION_BLINK_DIGITS] = { "blink-digits", "N,N", "blink only these digits, from the left",
				  .type = TYPE_TEXT },
	[OPTION_SCROLL] = { "scroll", "loop|once|wrap", "how text that does not fit moves",
			    .type = TYPE_CHOICE },
	[OPTION_STEP] = { "step", "TIME", "time for a scroll step (300ms)", .type = TYPE_TIME, 10,
			  HOUR_MS },
	[OPTION_PAUSE] = { "pause", "TIME", "extra wait at each end of a scroll (1s)",
			   .type = TYPE_TIME, 0, HOUR_MS },
	[OPTION_ONCE] = { "once", NULL, "show it once through, and no more", .type = TYPE_FLAG },
	[OPTION_WAIT] = { "wait", NULL, "return when it has reached 0:00", .type = TYPE_FLAG },
	[OPTION_LAYER] = { "layer", "NAME", "the layer; \"default\" if left out", .type = TYPE_TEXT,
			   .repeat = REPEAT_REFUSED },
	[OPTION_PRIORITY] = { "priority", "N", "-999 to 999; the highest layer shows",
			      .type = TYPE_INTEGER, -PRIORITY_MAX, PRIORITY_MAX },
	[OPTION_PITCH] = { "pitch", "HZ", "the tone, such as 2kHz or 4kHz", .type = TYPE_FREQUENCY,
			   1, INT_MAX },
	[OPTION_FOR] = { "for", "TIME", "end it after this long, such as 3s", .type = TYPE_TIME, 1,
			 INT_MAX },
	[OPTION_BOUND] = { "bound", NULL, "keep running, and take the layer away on exit",
			   .type = TYPE_FLAG },
	[OPTION_ALL] = { "all", NULL, "every layer that clients made", .type = TYPE_FLAG },
	[OPTION_JSON] = { "json", NULL, "print JSON", .type = TYPE_FLAG },
	[OPTION_KEY] = { "key", "NAME", "only this key; may be given again", .type = TYPE_TEXT,
			 .repeat = REPEAT_ADDS },
	[OPTION_ACTION] = { "action", "press|release|hold|repeat",
			    "only this action; may be given again", .type = TYPE_CHOICE,
			    .repeat = REPEAT_ADDS },
	[OPTION_EXEC] = { "exec", "COMMAND", "run this in sh for each event, and print nothing",
			  .type = TYPE_TEXT, .repeat = REPEAT_REFUSED },
	[OPTION_COUNT] = { "count", "N", "exit after this many events", .type = TYPE_INTEGER, 1,
			   INT_MAX },
	[OPTION_TIMEOUT] = { "timeout", "TIME",
			     "exit after this long; a failure if short of --count",
			     .type = TYPE_TIME, 1, INT_MAX },
	[OPTION_OUTPUT] = { "output", "PATH", "where to write", .type = TYPE_TEXT,
			    .repeat = REPEAT_REFUSED },
	[OPTION_FORCE] = { "force", NULL, "replace what is there", .type = TYPE_FLAG },
	[OPTION_CONFIG] = { "config", "FILE", "the daemon's configuration file", .type = TYPE_TEXT,
			    .repeat = REPEAT_REFUSED },
	[OPTION_PANEL] = { "panel", "NAME", "the panel, if there are several", .type = TYPE_TEXT,
			   .letter = 'p', .repeat = REPEAT_REFUSED },
	[OPTION_HOST] = { "host", "USER@HOST", "work on another machine, over ssh",
			  .type = TYPE_TEXT, .letter = 'H', .repeat = REPEAT_REFUSED },
	[OPTION_SOCKET] = { "socket", "PATH", "the daemon's socket; also $SEGPANEL_SOCKET",
			    .type = TYPE_TEXT, .repeat = REPEAT_REFUSED },
	[OPTION_HELP] = { "help", NULL, "show help, for a command too", .letter = 'h' },
	[OPTION_VERSION] = { "version", NULL, "show the version", .type = TYPE_FLAG },
};

bool option_admits(const struct invocation *in, enum option_id id, const char *word)
{
	for (size_t i = 0; i < in->listed_count; i++)
		if (in->listed[i].id == id && strcaseeq(in->listed[i].text, word))
			return true;
	return !given(in, id);
}

static void store_option(struct invocation *in, enum option_id id, struct option_value value)
{
	const struct option_spec *spec = &option_specs[id];

	if (spec->repeat == REPEAT_ADDS) {
		if (in->listed_count == LISTED_MAX)
			usage_error(in, "there are more than %d filters", LISTED_MAX);
		in->listed[in->listed_count++] = (struct listed_value){ id, value.text };
	} else if (given(in, id) && !streq(in->options[id].text, value.text)) {
		if (spec->repeat == REPEAT_REFUSED)
			usage_error(in,
				    "--%s is given twice, as \"%s\" and \"%s\"; run the "
				    "command once for each",
				    spec->name, in->options[id].text, value.text);
		notice("warning: --%s is given twice, and \"%s\" counts", spec->name, value.text);
	}
	in->options[id] = value;
}

static void set_option(struct invocation *in, enum option_id id, const char *text)
{
	const struct option_spec *spec = &option_specs[id];
	int64_t integer = 0;
	uint32_t quantity = 0;

	if (spec->type == TYPE_INTEGER && !parse_integer(text, spec->min, spec->max, &integer))
		usage_error(in, "--%s takes a whole number from %d to %d, not \"%s\"", spec->name,
			    spec->min, spec->max, text);
	if (spec->type == TYPE_CHOICE) {
		integer = word_index_by("|", spec->argument, text);
		if (integer < 0)
			usage_error(in, "--%s takes %s, not \"%s\"", spec->name, spec->argument,
				    text);
	}
	if (spec->type == TYPE_TIME || spec->type == TYPE_FREQUENCY) {
		char pointed[DECIMAL_SIZE];
		const bool is_time = spec->type == TYPE_TIME;
		const bool valid =
			(is_time ? parse_duration
				 : parse_frequency)(decimal_with_point(pointed, text), &quantity) &&
			quantity >= (uint32_t)spec->min && quantity <= (uint32_t)spec->max;

		if (!valid && is_time)
			usage_error(in,
				    "--%s takes a time such as 3s, from %dms to %dh, not \"%s\"",
				    spec->name, spec->min, spec->max / HOUR_MS, text);
		if (!valid)
			usage_error(in, "--%s takes a frequency such as 4kHz, not \"%s\"",
				    spec->name, text);
		integer = quantity;
	}
	store_option(in, id, (struct option_value){ text, (int)integer });
}

static bool is_long_option(const char *word)
{
	return strncmp(word, "--", 2) == 0 &&
	       (islower((unsigned char)word[2]) || streq(word, "--12h") || streq(word, "--24h"));
}

/* Returns OPTIONS if `word` is no option that exists. `value` is what is attached to it. */
static enum option_id find_option(const struct invocation *in, const char *word, const char **value)
{
	const size_t length = strcspn(word, "=");

	for (enum option_id id = 0; id < OPTIONS; id++) {
		const struct option_spec *spec = &option_specs[id];

		if (is_long_option(word) && length - 2 == strlen(spec->name) &&
		    strncmp(word + 2, spec->name, length - 2) == 0) {
			*value = word[length] ? word + length + 1 : NULL;
			return id;
		}
		/* After the command, -HI- is text and not a host. */
		if (spec->letter && word[0] == '-' && word[1] == spec->letter &&
		    (!word[2] || !in->command)) {
			*value = word[2] ? word + 2 : NULL;
			return id;
		}
	}
	return OPTIONS;
}

static void unknown_option(const struct invocation *in, const char *word)
{
	const uint64_t allowed = GLOBAL_OPTIONS | (in->command ? in->command->options : 0);
	struct hint hint = { .given = word + strspn(word, "-") };

	for (enum option_id id = 0; id < OPTIONS; id++)
		if (allowed >> id & 1)
			hint_offer(&hint, option_specs[id].name);
	usage_error(in, "unknown option %s; %s", word, hint_text(&hint));
}

static const struct command *find_command(const struct invocation *in, const char *word)
{
	struct hint hint = { .given = word };

	for (size_t i = 0; in->commands[i]; i++) {
		if (streq(in->commands[i]->name, word))
			return in->commands[i];
		hint_offer(&hint, in->commands[i]->name);
	}
	usage_error(in, "unknown command \"%s\"; %s", word, hint_text(&hint));
}

static void add_word(struct invocation *in, char *word)
{
	if (in->command)
		in->args[in->arg_count++] = word;
	else if (streq(word, "help"))
		in->options[OPTION_HELP].text = "";
	else
		in->command = find_command(in, word);
}

static void check_fit(const struct invocation *in)
{
	const struct command *command = in->command;

	if (given(in, OPTION_HELP) || given(in, OPTION_VERSION))
		return;
	if (!command)
		usage_error(in, "no command was given");
	for (enum option_id id = 0; id < OPTIONS; id++)
		if (given(in, id) && !((command->options | GLOBAL_OPTIONS) >> id & 1))
			usage_error(in, "%s has no option --%s", command->name,
				    option_specs[id].name);
	if (in->arg_count < command->min_args)
		usage_error(in, "%s needs %s", command->name, command->arguments);
	if (in->arg_count > command->max_args)
		usage_error(in, "\"%s\" is one argument too many for %s%s",
			    in->args[command->max_args], command->name,
			    streq(command->name, "text") ? "; put text with spaces in quotes" : "");
}

void options_parse(struct invocation *in, int argc, char **argv)
{
	bool options_ended = false;

	/* The arguments move to the front of argv, behind the word being read. */
	in->args = argv + 1;
	for (int i = 1; i < argc; i++) {
		char *word = argv[i];
		const char *value = NULL;
		const enum option_id id = options_ended ? OPTIONS : find_option(in, word, &value);

		in->dash_is_text |= options_ended && streq(word, "-");
		if (!options_ended && streq(word, "--"))
			options_ended = true;
		else if (id == OPTIONS && !options_ended &&
			 (is_long_option(word) || (!in->command && *word == '-')))
			unknown_option(in, word);
		else if (id == OPTIONS)
			add_word(in, word);
		else if (option_specs[id].type == TYPE_FLAG && value)
			usage_error(in, "--%s takes no value", option_specs[id].name);
		else if (option_specs[id].type == TYPE_FLAG)
			set_option(in, id, "");
		else if (value || i + 1 < argc)
			set_option(in, id, value ? value : argv[++i]);
		else
			usage_error(in, "%s needs %s", word, option_specs[id].argument);
	}
	in->panel = in->options[OPTION_PANEL].text;
	check_fit(in);
}
