/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

#define COLUMN 26

static void print_row(const char *left, const char *right)
{
	if (strlen(left) >= COLUMN)
		printf("  %s\n  %*s%s\n", left, COLUMN, "", right);
	else
		printf("  %-*s%s\n", COLUMN, left, right);
}

static void print_options(const char *title, uint64_t options)
{
	if (options)
		printf("\n%s:\n", title);
	for (enum option_id id = 0; id < OPTIONS; id++) {
		const struct option_spec *spec = &option_specs[id];
		char letter[8] = "";
		char left[80];

		if (!(options >> id & 1))
			continue;
		if (spec->letter)
			snprintf(letter, sizeof(letter), "-%c, ", spec->letter);
		snprintf(left, sizeof(left), "%s--%s%s%s", letter, spec->name,
			 spec->argument ? " " : "", spec->argument ? spec->argument : "");
		print_row(left, spec->help);
	}
}

static void print_examples(const char *lines)
{
	puts("\nExamples:");
	while (*lines) {
		const size_t length = strcspn(lines, "\n");

		printf("  %.*s\n", (int)length, lines);
		lines += length + (lines[length] == '\n');
	}
}

static const char *synopsis(char *out, size_t size, const struct command *command)
{
	snprintf(out, size, "%s%s%s", command->name, command->arguments ? " " : "",
		 command->arguments ? command->arguments : "");
	return out;
}

static void print_overview(const struct command *const *commands)
{
	char left[80];

	puts("Usage: segpanel [OPTION]... COMMAND [ARGUMENT]...\n"
	     "Shows things on segment displays and reads their keys, through segpaneld.\n"
	     "\nCommands:");
	for (size_t i = 0; commands[i]; i++)
		print_row(synopsis(left, sizeof(left), commands[i]), commands[i]->summary);
	print_options("Options, before or after the command", GLOBAL_OPTIONS);
	print_examples("segpanel text 12:34\n"
		       "segpanel clock --blink\n"
		       "segpanel text VOL7 --layer vol --priority 10 --for 2s\n"
		       "segpanel -H pi@kitchen keys\n"
		       "segpanel text --help");
	puts("\nExit status: 0 done, 1 failed, 2 wrong usage, 3 kept but the panel is offline.");
}

void print_help(const struct invocation *in)
{
	const struct command *command = in->command;
	char left[80];

	if (!command) {
		print_overview(in->commands);
		return;
	}
	printf("Usage: segpanel %s [OPTION]...\n\n%s\n", synopsis(left, sizeof(left), command),
	       command->details);
	print_options("Options", command->options);
	print_options("Options of every command", GLOBAL_OPTIONS & ~TAKES(HELP) & ~TAKES(VERSION));
	print_examples(command->examples);
}
