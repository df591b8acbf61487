/* SPDX-License-Identifier: MIT */
#include "display/content.h"

#include <errno.h>

#include "display/place.h"

int content_add_string(struct content *content, const char *string)
{
	const size_t size = strlen(string) + 1;
	char *strings = realloc(content->strings, content->size + size);

	if (!strings)
		return -ENOMEM;
	memcpy(strings + content->size, string, size);
	content->strings = strings;
	content->size += size;
	return 0;
}

bool content_same_motion(const struct content *a, const struct content *b)
{
	if (a->once || content_is_timer(a))
		return false;
	return a->kind == b->kind && a->scroll == b->scroll && a->scroll != SCROLL_ONCE &&
	       a->size == b->size && memcmp(a->strings, b->strings, a->size) == 0;
}

/* Returns how many steps a scroll has after its first picture, or 0 if the text fits. */
static size_t scroll_steps(const struct field *field, const struct cells *cells)
{
	if (cells->count <= field->digit_count)
		return 0;
	return cells->count - (cells->wraps ? 1 : field->digit_count);
}

static uint64_t scroll_round(const struct content *content, size_t steps)
{
	/* Text that wraps around has no end to wait at. */
	const uint64_t pauses = content->scroll == SCROLL_WRAP ? 1 : 2;

	return (pauses * content->pause_ms + (uint64_t)(steps + 1) * content->step_ms) * NS_PER_MS;
}

/* Returns how many cells have left the field after `elapsed`, and in how long the next will. */
static size_t scroll_position(const struct content *content, size_t steps, uint64_t elapsed,
			      uint64_t *wait)
{
	const uint64_t step = content->step_ms * NS_PER_MS;
	const uint64_t pause = content->pause_ms * NS_PER_MS;
	const uint64_t round = scroll_round(content, steps);

	if (content->scroll != SCROLL_ONCE)
		elapsed %= round;

	const uint64_t position = elapsed < pause ? 0 : (elapsed - pause) / step;

	if (position < steps) {
		*wait = pause + (position + 1) * step - elapsed;
		return (size_t)position;
	}
	*wait = content->scroll == SCROLL_ONCE ? NEVER : round - elapsed;
	return steps;
}

static size_t frame_count(const struct content *content)
{
	size_t count = 0;

	content_for_each_string (string, content)
		count++;
	return count;
}

/* Makes `elapsed` count from the start of the frame, so that each scrolls from its beginning. */
static const char *current_frame(const struct content *content, uint64_t *elapsed, uint64_t *wait)
{
	const uint64_t period = content->frame_ms * NS_PER_MS;
	const size_t count = frame_count(content);
	const char *frame = content->strings;

	if (count < 2)
		return frame;
	for (uint64_t skip = *elapsed / period % count; skip > 0; skip--)
		frame += strlen(frame) + 1;
	*elapsed %= period;
	*wait = period - *elapsed;
	return frame;
}

uint64_t content_play_time(const struct content *content, const struct field *field)
{
	struct cells cells;

	if (content->kind == CONTENT_FRAMES)
		return NS_PER_MS * content->frame_ms * frame_count(content);
	place_text(field, content->strings, content->align, content->scroll, &cells);
	return scroll_round(content, scroll_steps(field, &cells));
}

static void add_blinking(const struct content *content, const struct field *field,
			 const struct drawing *drawing, struct bitmap *blink)
{
	struct bitmap chosen = { 0 };

	if (content->blink == BLINK_FIELD)
		chosen = drawing->lit;
	if (content->blink == BLINK_COLON)
		chosen = drawing->colons;
	for (size_t i = 0; content->blink == BLINK_DIGITS && i < field->digit_count; i++)
		if (content->blink_digits[i / 64] >> i % 64 & 1)
			digit_positions(&field->digits[i], &chosen);
	bitmap_keep(&chosen, &drawing->lit);
	bitmap_add(blink, &chosen);
}

static void wake_in(struct picture *picture, struct moment now, uint64_t wait)
{
	if (wait != NEVER)
		picture->deadline = min_u64(picture->deadline, now.monotonic + wait);
}

/* Returns the digit of the first cell. */
static int lay_out_text(const struct content *content, const struct field *field, uint64_t elapsed,
			struct moment now, struct cells *cells, struct picture *picture)
{
	const char *text = content->strings;
	char time_text[TEXT_MAX + 1];
	uint64_t wait = NEVER;

	if (content->kind == CONTENT_FRAMES) {
		text = current_frame(content, &elapsed, &wait);
		wake_in(picture, now, wait);
	} else if (content_is_timer(content)) {
		wake_in(picture, now, timer_text(&content->timer, elapsed, field, time_text));
		text = time_text;
	} else if (content->kind == CONTENT_CLOCK) {
		const struct clock_reading reading =
			clock_format(&field->calendar, text, now, time_text, sizeof(time_text));

		wake_in(picture, now, reading.deadline - now.monotonic);
		if (reading.pm && field->pm_icon)
			bitmap_add_element(&picture->lit, field->pm_icon);
		picture->follows_wall = true;
		text = time_text;
	}

	const int offset = place_text(field, text, content->align, content->scroll, cells);
	const size_t steps = scroll_steps(field, cells);

	if (steps == 0)
		return offset;

	const size_t position = scroll_position(content, steps, elapsed, &wait);

	wake_in(picture, now, wait);
	return -(int)position;
}

void content_draw(const struct content *content, const struct element *element, uint64_t since,
		  struct moment now, struct picture *picture)
{
	const struct field *field = &element->field;
	const uint64_t elapsed = now.monotonic > since ? now.monotonic - since : 0;
	struct drawing drawing;
	struct cells cells;
	int offset;

	if (content->kind == CONTENT_NUMBER)
		number_to_cells(field, content->number, content->strings, content->align, &cells,
				&offset);
	else
		offset = lay_out_text(content, field, elapsed, now, &cells, picture);
	text_draw(element, &cells, offset, &drawing, NULL);
	bitmap_add(&picture->lit, &drawing.lit);
	add_blinking(content, field, &drawing, &picture->blink);
}

static void check_text(const struct content *content, const char *text,
		       const struct element *element, struct warnings *warnings)
{
	const struct field *field = &element->field;
	struct drawing drawing;
	struct cells cells;
	const int offset = place_text(field, text, content->align, content->scroll, &cells);

	for (size_t position = 0; position <= scroll_steps(field, &cells); position++)
		text_draw(element, &cells, offset - (int)position, &drawing, warnings);
}

static void check_number(const struct content *content, const struct element *element,
			 struct warnings *warnings)
{
	struct drawing drawing;
	struct cells cells;
	int offset;
	const enum number_fit fit =
		number_to_cells(&element->field, content->number, content->strings, content->align,
				&cells, &offset);

	if (fit == NUMBER_OVERFLOWS)
		warnings_add(warnings, "%g does not fit field %s, which shows the overflow mark",
			     content->number.value, element->name);
	else
		text_draw(element, &cells, offset, &drawing, warnings);
	if (fit == NUMBER_LACKS_POINT)
		warnings_add(warnings,
			     "field %s has no point for the decimals, so they are rounded off; "
			     "\"point = colon\" uses a colon where one lines up",
			     element->name);
}

void content_check(const struct content *content, const struct element *element, struct moment now,
		   struct warnings *warnings)
{
	char time_text[TEXT_MAX + 1];

	switch (content->kind) {
	case CONTENT_NUMBER:
		check_number(content, element, warnings);
		break;
	case CONTENT_CLOCK:
		clock_format(&element->field.calendar, content->strings, now, time_text,
			     sizeof(time_text));
		if (time_text[0] == '\0')
			warnings_add(warnings,
				     "the clock format gives no text, or more than %d bytes",
				     TEXT_MAX);
		check_text(content, time_text, element, warnings);
		break;
	case CONTENT_COUNTDOWN:
	case CONTENT_STOPWATCH:
		timer_text(&content->timer, 0, &element->field, time_text);
		check_text(content, time_text, element, warnings);
		break;
	case CONTENT_TEXT:
	case CONTENT_FRAMES:
		content_for_each_string (text, content)
			check_text(content, text, element, warnings);
		break;
	}
}
