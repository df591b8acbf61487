/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * An INI file is read into a list of sections, with the line of everything in it. segpanel.conf(5)
 * gives the syntax. The usual INI libraries would take an indented key for a continuation, cut long
 * values short, and know neither quotes nor line numbers.
 */

#include <stdbool.h>

#include "common/report.h"

#define INI_FILE_MAX (1024 * 1024)
#define INI_SECTIONS_MAX 1024
#define INI_ENTRIES_MAX 1024

struct ini_entry {
	char *key;
	char *value;
	/* This is all that follows the value on its line, from a closing quote or blanks on. */
	char *comment;
	unsigned line;
};

/* A section starts with "[kind name]". The name may be empty. */
struct ini_section {
	char *kind;
	const char *name;
	unsigned line;
	struct ini_entry *entries;
	size_t count;
};

struct ini_file {
	const char *path;
	struct report *report;
	struct ini_section *sections;
	size_t count;
	/* Keys and values are cut out of one copy of the file, and comments out of another. */
	char *text;
	char *comments;
};

/* `path` and `report` must be set. Fails only if nothing could be read; bad lines are reported. */
int ini_file_read(struct ini_file *file, struct error *error);
void ini_file_clear(struct ini_file *file);

/* The checksum covers sections, keys and values, but not comments or spacing. */
uint32_t ini_file_checksum(const struct ini_file *file);

const struct ini_entry *ini_find(const struct ini_section *section, const char *key);

/* Reports a mistake on the line of `where`, which is an entry or a section. */
#define ini_problem(file, where, ...)                                                              \
	report_add((file)->report, (file)->path, (where)->line, __VA_ARGS__)
#define ini_warning(file, where, ...)                                                              \
	((file)->report->warnings                                                                  \
		 ? report_add((file)->report->warnings, (file)->path, (where)->line, __VA_ARGS__)  \
		 : (void)0)

/* Warns of each comment after a value that looks like the rest of a list, cut off by a ; */
void ini_check_comments(const struct ini_file *file);

/* Splits a value at spaces and commas, in place. Returns NULL after the last word. */
char *ini_next_word(char **rest);
