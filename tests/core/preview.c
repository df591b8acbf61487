/* SPDX-License-Identifier: MIT */
#include "preview.h"

#include <stdio.h>
#include <sys/mman.h>

struct preview preview;

static int memory_file(const char *text, char path[32])
{
	const int fd = memfd_create("preview", MFD_CLOEXEC);

	assert_int_equal(write(fd, text, strlen(text)), strlen(text));
	snprintf(path, 32, "/proc/self/fd/%d", fd);
	return fd;
}

int preview_free(void **state)
{
	(void)state;
	if (preview.config)
		layers_clear(&preview.layers);
	config_free(preview.config);
	preview = (struct preview){ 0 };
	return 0;
}

struct config *preview_load(const char *layout, const char *settings, struct report *report)
{
	char text[512];
	char path[32];
	autoclose const int layout_fd = memory_file(layout, path);

	snprintf(text, sizeof(text), "[panel test]\nchip = ht16k33\nlayout = %s\n%s", path,
		 settings);

	autoclose const int config_fd = memory_file(text, path);

	assert_true(layout_fd >= 0 && config_fd >= 0);
	return config_load(path, true, report);
}

void preview_use(const char *layout, const char *settings)
{
	CLEANUP(report_clear) struct report report = { 0 };

	preview_free(NULL);
	preview.config = preview_load(layout, settings, &report);
	if (!preview.config) {
		fail_msg("%s", report.messages[0]);
		return;
	}
	preview.layout = preview.config->panels[0].layout;
	preview.now = (struct moment){ 50 * NS_PER_S, 1000 * NS_PER_S };
	layers_init(&preview.layers);
}

void preview_wait(uint64_t ns)
{
	preview.now.monotonic += ns;
	preview.now.wall += ns;
}

static struct layer *layer_called(const char *name, int priority)
{
	struct layer *layer = layers_find(&preview.layers, name);

	return layer ? layer : layers_add(&preview.layers, name, priority);
}

struct item *preview_put(const char *layer, int priority, enum element_kind kind, const char *name)
{
	struct item *item = item_new(name ? layout_find(preview.layout, kind, name) : NULL);

	layers_put(&preview.layers, layer_called(layer, priority), item, preview.now.monotonic);
	return item;
}

struct content *preview_text(const char *layer, int priority, const char *text)
{
	struct item *item = item_new(layout_find(preview.layout, ELEMENT_FIELD, NULL));

	assert_int_equal(content_add_string(&item->content, text), 0);
	layers_put(&preview.layers, layer_called(layer, priority), item, preview.now.monotonic);
	return &item->content;
}

static void look(void)
{
	layers_expire(&preview.layers, preview.now.monotonic);
	compose(&preview.layers, preview.layout, preview.now, &preview.picture);
	preview.warnings.count = 0;
	list_for_each (struct layer, layer, &preview.layers.list, link)
		list_for_each (struct item, item, &layer->items, link)
			if (item->content.strings)
				content_check(&item->content, item->element, preview.now,
					      &preview.warnings);
}

static const char *read_digit(uint64_t row)
{
	/* The shapes that everyone knows, written down apart from the font. */
	static const char *const shapes[][2] = {
		{ "", " " },	   { "abcdef", "0" },  { "bc", "1" },	  { "abdeg", "2" },
		{ "abcdg", "3" },  { "bcfg", "4" },    { "acdfg", "5" },  { "acdefg", "6" },
		{ "abc", "7" },	   { "abcdefg", "8" }, { "abcdfg", "9" }, { "g", "-" },
		{ "abfg", "°" },   { "adef", "C" },    { "deg", "c" },	  { "adefg", "E" },
		{ "abcefg", "A" }, { "cdefg", "b" },   { "bcefg", "H" },  { "def", "L" },
		{ "abefg", "P" },  { "aefg", "F" },    { "a", "^" },	  { "d", "_" },
	};
	char lit[8] = "";

	for (size_t segment = 0, count = 0; segment < 7; segment++)
		if (row >> (segment + 1) & 1)
			lit[count++] = (char)('a' + segment);
	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++)
		if (streq(shapes[i][0], lit))
			return shapes[i][1];
	return "?";
}

const char *preview_read_positions(const struct bitmap *positions)
{
	static char text[64];
	char *end = text;

	for (size_t digit = 1; digit <= 4; digit++) {
		end = stpcpy(end, read_digit(positions->row[digit]));
		end = stpcpy(end, positions->row[digit] >> 8 & 1 ? "." : "");
		end = stpcpy(end, digit == 2 && positions->row[5] >> 1 & 1 ? ":" : "");
	}
	return text;
}

const char *preview_read(void)
{
	look();
	return preview_read_positions(&preview.picture.lit);
}

const char *preview_lit(void)
{
	static char text[1024];
	char *end = text;

	look();
	*end = '\0';
	bitmap_for_each (position, &preview.picture.lit)
		end += sprintf(end, "%s%d:%d", end > text ? " " : "", position.common,
			       position.segment);
	return text;
}

uint64_t preview_next_change(void)
{
	look();
	return preview.picture.deadline == NEVER ? NEVER
						 : preview.picture.deadline - preview.now.monotonic;
}

const char *preview_show(const char *text)
{
	preview_text("default", 0, text);
	return preview_read();
}

const char *preview_lit_by(const char *text)
{
	preview_text("default", 0, text);
	return preview_lit();
}
