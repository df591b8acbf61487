/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "common/hint.h"
#include "common/key_code.h"
#include "config/layout_file.h"

/* Returns the key's number, or -1. */
static int find_raw_key(const struct layout_reader *reader, const struct ini_entry *entry)
{
	const struct chip_type *type = reader->panel->chip.type;
	char name[KEY_NAME_MAX];
	struct hint hint = { .given = entry->key };

	for (unsigned key = 0; key < KEYS_MAX; key++) {
		if (!chip_key_name(type, key, name))
			continue;
		if (strcaseeq(name, entry->key))
			return (int)key;
		hint_offer(&hint, name);
	}
	ini_problem(&reader->file, entry, "the %s has no key \"%s\"" REMEDY "%s", type->name,
		    entry->key, hint_text(&hint));
	return -1;
}

static uint16_t read_code(const struct layout_reader *reader, const struct ini_entry *entry,
			  const char *word)
{
	struct error error;
	const int code = key_code_parse(word, &error);

	if (code >= 0)
		return (uint16_t)code;
	report_error(reader->file.report, reader->file.path, entry->line, &error);
	return 0;
}

static void read_name(const struct layout_reader *reader, const struct ini_entry *entry,
		      unsigned key, const char *word)
{
	struct keymap *keymap = &reader->panel->keymap;

	if (!name_valid(word)) {
		ini_problem(&reader->file, entry, "a key's name is " NAME_RULE);
		return;
	}
	for (unsigned other = 0; other < KEYS_MAX; other++)
		if (strcaseeq(keymap->key[other].name, word))
			ini_problem(&reader->file, entry,
				    "the key on line %u is already called %s" REMEDY "rename one",
				    reader->key_line[other], word);
	snprintf(keymap->key[key].name, NAME_SIZE, "%s", word);
}

static void read_key(struct layout_reader *reader, const struct ini_entry *entry, unsigned key)
{
	char *rest = entry->value;
	const char *first = ini_next_word(&rest);
	const char *second = ini_next_word(&rest);

	if (reader->key_line[key]) {
		ini_problem(&reader->file, entry,
			    "%s is given twice, first on line %u" REMEDY "keep one", entry->key,
			    reader->key_line[key]);
		return;
	}
	if (!first || ini_next_word(&rest)) {
		ini_problem(&reader->file, entry,
			    "a key takes a name, a key code or both, as in %s = ok KEY_ENTER",
			    entry->key);
		return;
	}
	reader->key_line[key] = entry->line;
	reader->panel->keymap.listed |= UINT64_C(1) << key;
	if (second || !key_code_like(first))
		read_name(reader, entry, key, first);
	if (second || key_code_like(first))
		reader->panel->keymap.key[key].code =
			read_code(reader, entry, second ? second : first);
}

void layout_read_keys(struct layout_reader *reader, const struct ini_section *section)
{
	for (size_t i = 0; i < section->count; i++) {
		const int key = find_raw_key(reader, &section->entries[i]);

		if (key >= 0)
			read_key(reader, &section->entries[i], (unsigned)key);
	}
}
