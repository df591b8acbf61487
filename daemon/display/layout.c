/* SPDX-License-Identifier: MIT */
#include "display/layout.h"

#include "common/util.h"

struct layout *layout_new(void)
{
	struct layout *layout = calloc(1, sizeof(*layout));

	if (!layout)
		return NULL;
	for (enum field_type type = 0; type < FIELD_TYPES; type++)
		layout->fonts[type].type = type;
	return layout;
}

void layout_free(struct layout *layout)
{
	if (!layout)
		return;
	for (size_t i = 0; i < layout->element_count; i++) {
		free(layout->elements[i].field.digits);
		free(layout->elements[i].bar.steps);
	}
	for (size_t i = 0; i < FIELD_TYPES; i++)
		free(layout->fonts[i].overrides);
	free(layout->elements);
	free(layout);
}

const struct element *layout_find(const struct layout *layout, enum element_kind kind,
				  const char *name)
{
	for (size_t i = 0; i < layout->element_count; i++) {
		const struct element *element = &layout->elements[i];

		if (element->kind == kind && (!name || strcaseeq(element->name, name)))
			return element;
	}
	return NULL;
}

static void copy_segment(struct digit *to, unsigned to_index, const struct digit *from,
			 unsigned from_index)
{
	to->segment[to_index] = from->segment[from_index];
	to->present |= (from->present >> from_index & 1) << to_index;
}

static void field_turn(struct field *field)
{
	const struct field_shape *shape = field_shape(field->font->type);
	const size_t count = field->digit_count;
	struct digit upright[FIELD_DIGITS_MAX];

	memcpy(upright, field->digits, count * sizeof(*upright));
	for (size_t i = 0; i < count; i++) {
		struct digit *digit = &field->digits[i];

		*digit = (struct digit){ 0 };
		for (unsigned segment = 0; segment < shape->segment_count; segment++)
			copy_segment(digit, segment, &upright[count - 1 - i],
				     shape->opposite[segment]);
		if (i + 1 == count)
			break;

		/* Points and colons lie between digits, so they now follow the neighbour. */
		const struct digit *neighbour = &upright[count - 2 - i];

		copy_segment(digit, DIGIT_POINT, neighbour, DIGIT_POINT);
		memcpy(digit->colon, neighbour->colon, sizeof(digit->colon));
		digit->colon_count = neighbour->colon_count;
	}
}

void layout_turn(struct layout *layout)
{
	for (size_t i = 0; i < layout->element_count; i++)
		if (layout->elements[i].kind == ELEMENT_FIELD)
			field_turn(&layout->elements[i].field);
}
