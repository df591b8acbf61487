/* SPDX-License-Identifier: MIT */
#include "common/hint.h"
#include "common/utf8.h"
#include "config/layout_file.h"

bool layout_field_type(const struct layout_reader *reader, unsigned line, const char *name,
		       enum field_type *type)
{
	for (*type = 0; *type < FIELD_TYPES; (*type)++)
		if (strcaseeq(name, field_shape(*type)->name))
			return true;
	report_add(reader->file.report, reader->file.path, line,
		   "unknown type \"%s\"" REMEDY "use 7seg, 14seg or 16seg", name);
	return false;
}

static bool read_character(const char *key, uint32_t *character)
{
	if (strncasecmp(key, "U+", 2) == 0) {
		const size_t digits = strspn(key + 2, "0123456789abcdefABCDEF");

		*character = (uint32_t)strtoul(key + 2, NULL, 16);
		return digits > 0 && digits <= 6 && key[2 + digits] == '\0';
	}
	*character = utf8_next(&key);
	return *key == '\0';
}

static uint16_t read_segment(const struct layout_reader *reader, const struct ini_entry *entry,
			     const struct field_shape *shape, const char *word)
{
	struct hint hint = { .given = word };

	for (unsigned i = 0; i < shape->segment_count; i++) {
		if (strcaseeq(word, shape->segment_names[i]))
			return (uint16_t)(1U << i);
		hint_offer(&hint, shape->segment_names[i]);
	}
	ini_problem(&reader->file, entry,
		    "a %s digit has no segment \"%s\"" REMEDY "list some of %s", shape->name, word,
		    hint.list);
	return 0;
}

static void read_glyph(const struct layout_reader *reader, const struct ini_entry *entry,
		       struct font *font)
{
	struct glyph glyph = { 0 };
	char *rest = entry->value;

	if (!read_character(entry->key, &glyph.character)) {
		ini_problem(&reader->file, entry,
			    "\"%s\" is neither one character nor a code such as U+003D",
			    entry->key);
		return;
	}
	if (glyph.character == '.' || glyph.character == ',' || glyph.character == ':') {
		ini_problem(&reader->file, entry,
			    "points and colons have no glyph" REMEDY
			    "they use the positions of the field");
		return;
	}
	for (const char *word; (word = ini_next_word(&rest));)
		if (!streq(word, "-"))
			glyph.segments |=
				read_segment(reader, entry, field_shape(font->type), word);

	struct glyph *overrides =
		font->override_count == INI_ENTRIES_MAX
			? NULL
			: reallocarray(font->overrides, font->override_count + 1, sizeof(glyph));

	if (!overrides) {
		ini_problem(&reader->file, entry, "there is no room for another glyph");
		return;
	}
	font->overrides = overrides;
	overrides[font->override_count++] = glyph;
}

void layout_read_glyphs(struct layout_reader *reader, const struct ini_section *section)
{
	enum field_type type = FIELD_7SEG;

	if (section->name[0] && !layout_field_type(reader, section->line, section->name, &type))
		return;
	for (size_t i = 0; i < section->count; i++)
		read_glyph(reader, &section->entries[i], &reader->panel->layout->fonts[type]);
}
