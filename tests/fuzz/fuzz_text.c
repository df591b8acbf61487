/* SPDX-License-Identifier: MIT */
#include <assert.h>
#include <math.h>

#include "common/utf8.h"
#include "display/content.h"
#include "load.h"

static void draw(const struct content *content, const struct element *element, struct moment now)
{
	struct picture picture = { .deadline = NEVER };
	struct warnings warnings = { .count = 0 };

	content_draw(content, element, 0, now, &picture);
	content_check(content, element, now, &warnings);

	const struct bitmap own = bitmap_spread(&element->positions, 1);

	bitmap_remove(&picture.lit, &own);
	assert(bitmap_empty(&picture.lit));
	assert(picture.deadline > now.monotonic);
	for (size_t i = 0; i < warnings.count; i++)
		assert(utf8_valid(warnings.text[i]));
}

/* The bytes are the text, and their start is also the number and the time. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct config *config;
	autofree char *text = strndup((const char *)data, (size_t)min_u64(size, TEXT_MAX));
	struct content content = CONTENT_DEFAULTS;
	uint32_t seconds = 0;

	if (!config)
		config = load_layout("hg1628", FUZZ_LAYOUT, strlen(FUZZ_LAYOUT));
	memcpy(&content.number.value, data, (size_t)min_u64(size, sizeof(double)));
	memcpy(&seconds, data, (size_t)min_u64(size, sizeof(seconds)));
	content.strings = text;
	content.size = strlen(text) + 1;
	content.align = size % 4;
	content.blink = size / 4 % 4;
	content.scroll = size % 3;
	content.number.zeros = seconds & 1;
	content.number.hex = seconds & 2;
	config->panels[0].layout->elements[0].field.colon_for_point = seconds & 4;
	content.blink_digits[0] = seconds;
	for (content.kind = CONTENT_TEXT; content.kind <= CONTENT_FRAMES; content.kind++) {
		if (content.kind == CONTENT_NUMBER &&
		    (strlen(text) > UNIT_MAX || !isfinite(content.number.value)))
			continue;
		for (size_t field = 0; field < 2; field++)
			draw(&content, &config->panels[0].layout->elements[field],
			     (struct moment){ seconds * NS_PER_MS, seconds * NS_PER_S });
	}
	return 0;
}
