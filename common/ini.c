/* SPDX-License-Identifier: MIT */
#include "common/ini.h"

#include <errno.h>

#include "common/parse.h"
#include "common/text_file.h"
#include "common/utf8.h"

#define DIGITS "0123456789"
#define BLANKS " \t\f\v"

struct parser {
	struct ini_file *file;
	unsigned line;
	/* Keys under a broken header belong to no section. */
	bool skipping;
};

/* A # within a word is kept: line names such as RESET# have one. */
static void cut_comment(char *text)
{
	for (char *at = text; *at; at++) {
		if (*at == ';' || (*at == '#' && (at == text || strchr(BLANKS "]", at[-1])))) {
			*at = '\0';
			return;
		}
	}
}

/* Strips quotes and comments. Returns NULL if a quoted value does not end with its quote. */
static char *clean_value(char *value)
{
	value = trim(value, BLANKS);
	if (*value != '"' && *value != '\'') {
		cut_comment(value);
		return trim(value, BLANKS);
	}

	char *end = strchr(value + 1, *value);

	if (!end)
		return NULL;
	*end = '\0';
	cut_comment(end + 1);
	return *trim(end + 1, BLANKS) ? NULL : value + 1;
}

uint32_t ini_file_checksum(const struct ini_file *file)
{
	uint32_t hash = HASH_START;

	for (size_t i = 0; i < file->count; i++) {
		const struct ini_section *section = &file->sections[i];

		hash = hash_text(hash_text(hash, section->kind), section->name);
		for (size_t j = 0; j < section->count; j++)
			hash = hash_text(hash_text(hash, section->entries[j].key),
					 section->entries[j].value);
	}
	return hash;
}

const struct ini_entry *ini_find(const struct ini_section *section, const char *key)
{
	/* One-letter keys are glyphs, whose case matters. */
	for (size_t i = 0; i < section->count; i++)
		if (key[0] && key[1] ? strcaseeq(section->entries[i].key, key)
				     : streq(section->entries[i].key, key))
			return &section->entries[i];
	return NULL;
}

static int add_section(struct parser *parser, char *header)
{
	struct ini_file *file = parser->file;

	if (file->count == INI_SECTIONS_MAX)
		return -E2BIG;

	struct ini_section *sections =
		reallocarray(file->sections, file->count + 1, sizeof(*sections));

	if (!sections)
		return -ENOMEM;
	file->sections = sections;

	char *kind = header + strspn(header, BLANKS);
	char *rest = kind + strcspn(kind, BLANKS);

	if (*rest)
		*rest++ = '\0';

	const char *name = clean_value(rest);

	sections[file->count++] = (struct ini_section){ .kind = kind,
							.name = name ? name : "",
							.line = parser->line };
	return 0;
}

static int add_entry(struct parser *parser, struct ini_entry entry)
{
	struct ini_file *file = parser->file;

	if (parser->skipping)
		return 0;
	if (file->count == 0) {
		ini_problem(file, parser, "%s comes before the first [section]", entry.key);
		return 0;
	}

	struct ini_section *section = &file->sections[file->count - 1];
	const struct ini_entry *earlier = ini_find(section, entry.key);

	if (earlier) {
		ini_problem(file, parser, "%s is given twice, first on line %u" REMEDY "keep one",
			    entry.key, earlier->line);
		return 0;
	}
	if (section->count == INI_ENTRIES_MAX)
		return -E2BIG;

	struct ini_entry *entries =
		reallocarray(section->entries, section->count + 1, sizeof(*entries));

	if (!entries)
		return -ENOMEM;
	section->entries = entries;
	entries[section->count++] = entry;
	return 0;
}

static int parse_header(struct parser *parser, char *line)
{
	cut_comment(line);

	char *end = strchr(line, ']');

	parser->skipping = !end || *trim(end + 1, BLANKS);
	if (parser->skipping) {
		ini_problem(parser->file, parser,
			    "a section header stands alone and ends with ], as in [panel front]");
		return 0;
	}
	*end = '\0';
	return add_section(parser, line + 1);
}

static char *comment_after(const struct ini_file *file, const char *value)
{
	char *comment = file->comments + (value - file->text) + strlen(value);

	return strsep(&comment, "\n");
}

static int parse_pair(struct parser *parser, char *line)
{
	char *sign = line + strcspn(line, "=:;");
	const bool paired = sign > line && *sign && *sign != ';';
	char *value = paired ? clean_value(sign + 1) : sign;

	*sign = '\0';
	if (!value)
		ini_problem(parser->file, parser,
			    "a value that starts with a quote must end with the same one");
	else if (!utf8_valid(line) || !utf8_valid(value))
		ini_problem(parser->file, parser,
			    "this line is not UTF-8" REMEDY "save the file as UTF-8");
	else if (!paired)
		ini_problem(parser->file, parser,
			    "expected key = value, [section] or a comment after # or ;");
	else
		return add_entry(parser, (struct ini_entry){ trim(line, BLANKS), value,
							     comment_after(parser->file, value),
							     parser->line });
	return 0;
}

int ini_file_read(struct ini_file *file, struct error *error)
{
	struct parser parser = { .file = file };
	int r = text_file_read(file->path, INI_FILE_MAX, &file->text, error);

	if (r < 0)
		return r;
	file->comments = strdup(file->text);
	r = file->comments ? 0 : -ENOMEM;
	for (char *rest = file->text; rest && r == 0;) {
		char *line = trim(strsep(&rest, "\n"), BLANKS);

		parser.line++;
		if (*line == '[')
			r = parse_header(&parser, line);
		else if (*line && *line != '#' && *line != ';')
			r = parse_pair(&parser, line);
	}
	if (r == -E2BIG)
		return error_set(error, -E2BIG,
				 "line %u is past the limit of %d sections, or %d keys in one",
				 parser.line, INI_SECTIONS_MAX, INI_ENTRIES_MAX);
	return r < 0 ? error_set(error, r, "out of memory") : 0;
}

/* Times, positions and addresses are what people list, and no comment in words starts like one. */
static bool starts_like_a_list(const char *text)
{
	const size_t digits = strspn(text, DIGITS);

	return strncasecmp(text, "0x", 2) == 0 ||
	       (digits > 0 && text[digits] == ':' && strspn(text + digits + 1, DIGITS) > 0);
}

void ini_check_comments(const struct ini_file *file)
{
	for (size_t i = 0; i < file->count; i++) {
		for (size_t j = 0; j < file->sections[i].count; j++) {
			const struct ini_entry *entry = &file->sections[i].entries[j];
			const char *sign = entry->comment + strspn(entry->comment, BLANKS);
			const char *words = sign + strspn(sign, ";" BLANKS);

			if (*sign == ';' && strspn(entry->value, DIGITS) > 0 &&
			    starts_like_a_list(words))
				ini_warning(file, entry,
					    "\"%s\" is a comment, not a part of %s" REMEDY
					    "put a comma for the ; if it is meant to count, or "
					    "else a #",
					    words, entry->key);
		}
	}
}

void ini_file_clear(struct ini_file *file)
{
	for (size_t i = 0; i < file->count; i++)
		free(file->sections[i].entries);
	free(take(file->sections));
	free(take(file->text));
	free(take(file->comments));
	file->count = 0;
}

char *ini_next_word(char **rest)
{
	return strtok_r(*rest, BLANKS ",", rest);
}
