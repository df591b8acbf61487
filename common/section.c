/* SPDX-License-Identifier: MIT */
#include "common/section.h"

#include "common/hint.h"
#include "common/name.h"
#include "common/parse.h"

static const struct ini_entry *ask(struct section *section, const char *key)
{
	if (section->asked_count < SECTION_KEYS_MAX)
		section->asked[section->asked_count++] = key;
	return ini_find(section->ini, key);
}

const char *section_text(struct section *section, const char *key, const char *fallback)
{
	const struct ini_entry *entry = ask(section, key);

	return entry ? entry->value : fallback;
}

const char *section_required(struct section *section, const char *key)
{
	const char *text = section_text(section, key, NULL);

	if (!text)
		ini_problem(section->file, section->ini, "this section needs the key %s", key);
	return text;
}

const char *section_name(struct section *section, const char *key, const char *fallback)
{
	const struct ini_entry *entry = ask(section, key);

	if (entry && !name_valid(entry->value))
		ini_problem(section->file, entry, "a name is " NAME_RULE);
	return entry ? entry->value : fallback;
}

bool section_bool(struct section *section, const char *key, bool fallback)
{
	const struct ini_entry *entry = ask(section, key);
	bool value = fallback;

	if (entry && !parse_bool(entry->value, &value))
		ini_problem(section->file, entry, "%s is yes or no, not \"%s\"", key, entry->value);
	return value;
}

int section_integer(struct section *section, const char *key, int min, int max, int fallback)
{
	const struct ini_entry *entry = ask(section, key);
	int64_t value = fallback;

	if (entry && !parse_integer(entry->value, min, max, &value))
		ini_problem(section->file, entry, "%s is a whole number from %d to %d, not \"%s\"",
			    key, min, max, entry->value);
	return (int)value;
}

uint32_t section_time(struct section *section, const char *key, uint32_t min_ms, uint32_t fallback)
{
	const struct ini_entry *entry = ask(section, key);
	uint32_t ms = fallback;

	if (entry && (!parse_duration(entry->value, &ms) || ms < min_ms))
		ini_problem(section->file, entry, "%s is a time such as 5s, from %ums, not \"%s\"",
			    key, min_ms, entry->value);
	return ms;
}

int section_choice(struct section *section, const char *key, const char *words, int fallback)
{
	const struct ini_entry *entry = ask(section, key);

	if (!entry)
		return fallback;

	const int index = word_index(words, entry->value);

	if (index < 0)
		ini_problem(section->file, entry, "%s cannot be \"%s\"; it is one of: %s", key,
			    entry->value, words);
	return index < 0 ? fallback : index;
}

void section_finish(const struct section *section)
{
	for (size_t i = 0; i < section->ini->count; i++) {
		const struct ini_entry *entry = &section->ini->entries[i];
		struct hint hint = { .given = entry->key };
		bool known = false;

		for (size_t j = 0; j < section->asked_count; j++) {
			hint_offer(&hint, section->asked[j]);
			known = known || strcaseeq(entry->key, section->asked[j]);
		}
		if (!known)
			ini_problem(section->file, entry, "%s has no use in this section; %s",
				    entry->key, hint_text(&hint));
	}
}
