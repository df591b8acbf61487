/* SPDX-License-Identifier: MIT */
#include "config/layout_file.h"

#include <stdio.h>

#include "common/hint.h"
#include "common/parse.h"

static bool claim_position(struct layout_reader *reader, const struct ini_entry *entry,
			   const char *word, struct element *element, struct position *position)
{
	const struct chip_family *family = reader->panel->chip.type->family;

	/* A layout describes one module, so its positions have no prefix. */
	if (strchr(word, '/') || !position_parse(word, position)) {
		ini_problem(&reader->file, entry,
			    "\"%s\" is not a position of the %s" REMEDY "write %s:%s, such as 1:2",
			    word, reader->panel->chip.type->name, family->common_word,
			    family->segment_word);
		return false;
	}

	unsigned *line = &reader->position_line[position->common][position->segment];

	if (*line) {
		ini_problem(&reader->file, entry,
			    "position %s is used twice, first on line %u" REMEDY
			    "each lights one thing",
			    word, *line);
		return false;
	}
	*line = entry->line;
	element->positions.row[position->common] |= UINT64_C(1) << position->segment;
	bitmap_set(&reader->panel->layout->positions, *position);
	return true;
}

/* Returns how many positions were stored. */
static size_t read_positions(struct layout_reader *reader, const struct ini_entry *entry,
			     struct element *element, struct position *positions, size_t max)
{
	char *rest = entry->value;
	size_t count = 0;
	const char *word = ini_next_word(&rest);

	if (!word)
		ini_problem(&reader->file, entry, "%s needs at least one position, such as 1:2",
			    entry->key);
	for (; word; word = ini_next_word(&rest)) {
		if (count == max) {
			ini_problem(&reader->file, entry,
				    "%s has more than the limit of %zu positions", entry->key, max);
			break;
		}
		count += claim_position(reader, entry, word, element, &positions[count]);
	}
	return count;
}

static struct element *add_element(struct layout_reader *reader, unsigned line,
				   enum element_kind kind, const char *name)
{
	const struct ini_file *file = &reader->file;
	struct layout *layout = reader->panel->layout;
	const char *kind_name = element_words[kind];

	if (!name_valid(name)) {
		report_add(file->report, file->path, line, "this %s needs a name of " NAME_RULE,
			   kind_name);
		return NULL;
	}
	if (layout_find(layout, kind, name)) {
		report_add(file->report, file->path, line,
			   "there is already a %s called %s" REMEDY "rename one", kind_name, name);
		return NULL;
	}

	/* modules_join() repeats the elements for each module, and refuses too many modules. */
	const uint64_t room = ELEMENTS_MAX / min_u64(reader->panel->modules, MODULES_MAX);
	const size_t count = layout->element_count;
	struct element *elements =
		count == room ? NULL : reallocarray(layout->elements, count + 1, sizeof(*elements));

	if (!elements) {
		report_add(file->report, file->path, line, "there is no room for another %s",
			   kind_name);
		return NULL;
	}
	layout->elements = elements;

	struct element *element = &elements[layout->element_count++];

	*element = (struct element){ .kind = kind };
	snprintf(element->name, sizeof(element->name), "%s", name);
	return element;
}

static void read_digit(struct layout_reader *reader, const struct ini_entry *entry,
		       struct element *element, struct digit *digit)
{
	const struct field_shape *shape = field_shape(element->field.font->type);
	char *rest = entry->value;
	unsigned count = 0;

	for (const char *word; (word = ini_next_word(&rest)); count++) {
		const unsigned index = count < shape->segment_count ? count : DIGIT_POINT;

		if (!streq(word, "-") &&
		    claim_position(reader, entry, word, element, &digit->segment[index]))
			digit->present |= 1U << index;
	}
	if (count != shape->segment_count && count != shape->segment_count + 1)
		ini_problem(&reader->file, entry,
			    "%s has %u positions, but a %s digit takes %u and then the point" REMEDY
			    "write - for a segment that the glass lacks",
			    entry->key, count, shape->name, shape->segment_count);
}

/* Returns the 3 of a key such as digit3, or 0 if the key has another stem. */
static size_t key_number(const char *key, const char *stem)
{
	const size_t length = strlen(stem);
	int64_t number;

	if (strncasecmp(key, stem, length) != 0 || key[length] < '1' || key[length] > '9' ||
	    !parse_integer(key + length, 1, FIELD_DIGITS_MAX, &number))
		return 0;
	return (size_t)number;
}

static size_t count_digits(const struct ini_section *section)
{
	size_t count = 0;
	char key[32];

	do
		snprintf(key, sizeof(key), "digit%zu", count + 1);
	while (ini_find(section, key) && ++count < FIELD_DIGITS_MAX);
	return count;
}

static void read_field_entry(struct layout_reader *reader, const struct ini_entry *entry,
			     struct element *element)
{
	const struct field *field = &element->field;
	const size_t digit = key_number(entry->key, "digit");
	const size_t colon = key_number(entry->key, "colon");

	if (digit > field->digit_count || colon > field->digit_count) {
		ini_problem(&reader->file, entry,
			    "there is %s but no digit%zu" REMEDY
			    "number the digits from 1 without gaps",
			    entry->key, field->digit_count + 1);
	} else if (digit) {
		read_digit(reader, entry, element, &field->digits[digit - 1]);
	} else if (colon) {
		struct digit *before = &field->digits[colon - 1];

		before->colon_count = (uint8_t)read_positions(reader, entry, element, before->colon,
							      COLON_POSITIONS_MAX);
	} else if (!strcaseeq(entry->key, "type")) {
		ini_problem(&reader->file, entry,
			    "unknown key \"%s\"" REMEDY
			    "a field has type, digit1 to digit%d and colon1 to colon%d",
			    entry->key, FIELD_DIGITS_MAX, FIELD_DIGITS_MAX);
	}
}

static void read_field(struct layout_reader *reader, const struct ini_section *section)
{
	const struct ini_entry *type_entry = ini_find(section, "type");
	struct element *element = add_element(reader, section->line, ELEMENT_FIELD, section->name);
	const size_t count = count_digits(section);
	enum field_type type = FIELD_7SEG;

	if (!element ||
	    (type_entry && !layout_field_type(reader, type_entry->line, type_entry->value, &type)))
		return;
	if (count == 0) {
		ini_problem(&reader->file, section, "field %s has no digit1, its leftmost digit",
			    section->name);
		return;
	}
	element->field = (struct field){ .font = &reader->panel->layout->fonts[type],
					 .digits = calloc(count, sizeof(struct digit)),
					 .digit_count = count };
	if (!element->field.digits) {
		ini_problem(&reader->file, section, "out of memory");
		return;
	}
	for (size_t i = 0; i < section->count; i++)
		read_field_entry(reader, &section->entries[i], element);
}

static void read_icons(struct layout_reader *reader, const struct ini_section *section)
{
	struct position positions[COMMONS_MAX * SEGMENTS_MAX];

	for (size_t i = 0; i < section->count; i++) {
		const struct ini_entry *entry = &section->entries[i];
		struct element *element =
			add_element(reader, entry->line, ELEMENT_ICON, entry->key);

		if (!element)
			continue;

		const struct element *same =
			layout_find(reader->panel->layout, ELEMENT_ICON, entry->value);

		if (same && same != element)
			element->positions = same->positions;
		else
			read_positions(reader, entry, element, positions, ARRAY_SIZE(positions));
	}
}

static void read_bar(struct layout_reader *reader, const struct ini_section *section)
{
	const struct ini_entry *steps = ini_find(section, "steps");
	struct element *element = add_element(reader, section->line, ELEMENT_BAR, section->name);

	for (size_t i = 0; i < section->count; i++)
		if (&section->entries[i] != steps)
			ini_problem(&reader->file, &section->entries[i],
				    "unknown key \"%s\"" REMEDY "a bar has only steps",
				    section->entries[i].key);
	if (!element)
		return;
	if (!steps) {
		ini_problem(&reader->file, section,
			    "bar %s needs steps, such as steps = 6:1 6:2 6:3", section->name);
		return;
	}

	/* Each position takes more than two characters, which bounds their number. */
	const size_t max = strlen(steps->value) / 2 + 1;

	element->bar.steps = calloc(max, sizeof(struct position));
	if (element->bar.steps)
		element->bar.step_count =
			read_positions(reader, steps, element, element->bar.steps, max);
	else
		ini_problem(&reader->file, steps, "out of memory");
}

static void read_section(struct layout_reader *reader, const struct ini_section *section)
{
	static const struct {
		const char *name;
		void (*read)(struct layout_reader *reader, const struct ini_section *section);
	} kinds[] = {
		{ "field", read_field },      { "icons", read_icons },		{ "bar", read_bar },
		{ "keys", layout_read_keys }, { "glyphs", layout_read_glyphs },
	};
	struct hint hint = { .given = section->kind };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcaseeq(section->kind, kinds[i].name)) {
			kinds[i].read(reader, section);
			return;
		}
		hint_offer(&hint, kinds[i].name);
	}
	ini_problem(&reader->file, section, "unknown section [%s]" REMEDY "%s", section->kind,
		    hint_text(&hint));
}

void layout_read(struct layout_reader *reader)
{
	for (size_t i = 0; i < reader->file.count; i++)
		read_section(reader, &reader->file.sections[i]);
}
