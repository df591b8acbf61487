/* SPDX-License-Identifier: MIT */
/* Several modules make one panel: the layout of one is repeated, and its names get suffixes. */
#include <stdio.h>

#include "config/panel_section.h"

bool module_suffix(char name[NAME_SIZE], size_t module)
{
	const size_t used = strlen(name);

	return module == 0 || (size_t)snprintf(name + used, NAME_SIZE - used, "-%zu", module + 1) <
				      NAME_SIZE - used;
}

const char *panel_raw_key_name(const struct panel_config *panel, unsigned key, char name[NAME_SIZE])
{
	name[0] = '\0';
	chip_key_name(panel->chip.type, key % KEYS_MAX, name);
	module_suffix(name, key / KEYS_MAX);
	return name;
}

const char *panel_key_name(const struct panel_config *panel, unsigned key, char name[NAME_SIZE])
{
	memcpy(name, panel->keymap.key[key % KEYS_MAX].name, NAME_SIZE);
	if (!name[0])
		return panel_raw_key_name(panel, key, name);
	module_suffix(name, key / KEYS_MAX);
	return name;
}

static bool name_is_taken(const struct panel_config *panel, const struct element *element,
			  const char *name)
{
	for (size_t key = 0; !element && key < KEYS_MAX; key++)
		if (strcaseeq(panel->keymap.key[key].name, name))
			return true;
	return element && layout_find(panel->layout, element->kind, name);
}

/* `element` is NULL for a key. */
static bool check_name(const struct panel_section *at, const struct element *element,
		       const char *name)
{
	for (size_t module = 1; name[0] && module < at->panel->modules; module++) {
		char longer[NAME_SIZE];

		memcpy(longer, name, NAME_SIZE);

		const bool fits = module_suffix(longer, module);

		if (fits && !name_is_taken(at->panel, element, longer))
			continue;
		ini_problem(at->file, at->section,
			    "the %s %s is called %s-%zu on module %zu, and that name is %s" REMEDY
			    "rename it in the layout",
			    element ? element_words[element->kind] : "key", name, name, module + 1,
			    module + 1, fits ? "taken" : "too long");
		return false;
	}
	return true;
}

static bool check_element(const struct panel_section *at, const struct element *element)
{
	const size_t digits = element->field.digit_count * at->panel->modules;

	if (digits > FIELD_DIGITS_MAX)
		ini_problem(at->file, at->section,
			    "field %s would have %zu digits, which is past the limit of %d" REMEDY
			    "make two panels of the modules",
			    element->name, digits, FIELD_DIGITS_MAX);
	return element->kind == ELEMENT_FIELD ? digits <= FIELD_DIGITS_MAX
					      : check_name(at, element, element->name);
}

static void move_positions(struct position *positions, size_t count, size_t module)
{
	for (size_t i = 0; i < count; i++)
		positions[i].common = (uint16_t)(positions[i].common + module * COMMONS_MAX);
}

/* layout_turn() reverses an upside-down field, so its modules are joined from the right. */
static bool widen_field(struct element *element, size_t modules, bool from_right)
{
	struct field *field = &element->field;
	const size_t width = field->digit_count;
	struct digit *digits = calloc(width * modules, sizeof(*digits));

	if (!digits)
		return false;
	for (size_t i = 0; i < width * modules; i++) {
		const size_t module = from_right ? modules - 1 - i / width : i / width;

		digits[i] = field->digits[i % width];
		move_positions(digits[i].segment, ARRAY_SIZE(digits[i].segment), module);
		move_positions(digits[i].colon, digits[i].colon_count, module);
	}
	free(field->digits);
	field->digits = digits;
	field->digit_count = width * modules;
	element->last_module = (uint8_t)(modules - 1);
	return true;
}

static bool copy_element(struct element *copy, const struct element *element, size_t module)
{
	const size_t steps = element->bar.step_count;

	*copy = *element;
	module_suffix(copy->name, module);
	copy->first_module = copy->last_module = (uint8_t)module;
	if (steps == 0)
		return true;
	copy->bar.steps = calloc(steps, sizeof(struct position));
	if (!copy->bar.steps)
		return false;
	memcpy(copy->bar.steps, element->bar.steps, steps * sizeof(struct position));
	move_positions(copy->bar.steps, steps, module);
	return true;
}

static void repeat_positions(struct bitmap *positions, size_t modules)
{
	const struct matrix one = bitmap_fold(positions);

	*positions = bitmap_spread(&one, modules);
}

static bool repeat_layout(struct layout *layout, size_t modules, bool upside_down)
{
	const size_t count = layout->element_count;
	struct element *elements =
		reallocarray(layout->elements, count * modules + 1, sizeof(*elements));
	bool done = elements;

	if (elements)
		layout->elements = elements;
	for (size_t module = 1; module < modules; module++)
		for (size_t i = 0; done && i < count; i++)
			if (elements[i].kind != ELEMENT_FIELD)
				done = copy_element(&elements[layout->element_count++],
						    &elements[i], module);
	for (size_t i = 0; done && i < count; i++)
		if (elements[i].kind == ELEMENT_FIELD)
			done = widen_field(&elements[i], modules, upside_down);
	repeat_positions(&layout->positions, modules);
	return done;
}

void modules_join(const struct panel_section *at)
{
	struct panel_config *panel = at->panel;
	struct layout *layout = panel->layout;
	bool possible = true;

	if (panel->modules > MODULES_MAX) {
		ini_problem(at->file, at->section,
			    "panel %s has %zu modules, which is past the limit of %d" REMEDY
			    "make two panels of them",
			    panel->name, panel->modules, MODULES_MAX);
		return;
	}
	for (size_t i = 0; i < panel->chip_count; i++)
		chip_config_follow(&panel->chips[i], &panel->chip);
	for (size_t i = 0; i < layout->element_count; i++)
		possible &= check_element(at, &layout->elements[i]);
	for (size_t key = 0; key < KEYS_MAX; key++)
		possible &= check_name(at, NULL, panel->keymap.key[key].name);
	if (!possible || panel->modules == 1)
		return;
	repeat_positions(&panel->positions, panel->modules);
	if (!repeat_layout(layout, panel->modules, panel->upside_down))
		ini_problem(at->file, at->section, "out of memory");
}
