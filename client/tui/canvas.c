/* SPDX-License-Identifier: MIT */
#include "client/tui/canvas.h"

#include <stdarg.h>

#include "common/utf8.h"

#define UPPER_HALF 0x2580
#define LOWER_HALF 0x2584
#define FULL_BLOCK 0x2588
#define BRAILLE_BLANK 0x2800

/*
 * These are from the 256-colour palette. Everything is drawn on a dark ground of its own, as a
 * display is, so that it looks the same in a light terminal.
 */
static const int palette[] = {
	[INK_NONE] = 233,  [INK_GHOST] = 235, [INK_LIT] = 214,	 [INK_LIT_DIM] = 130,
	[INK_STALE] = 242, [INK_TEXT] = 250,  [INK_FAINT] = 242, [INK_STRONG] = 231,
	[INK_ACCENT] = 81, [INK_ALERT] = 203,
};

struct glyph {
	uint32_t character;
	enum ink front;
	enum ink back;
};

bool canvas_init(struct canvas *canvas, int width, int height)
{
	*canvas = (struct canvas){ .width = width, .height = height };
	canvas->cells = calloc((size_t)width * (size_t)height + 1, sizeof(*canvas->cells));
	return canvas->cells != NULL;
}

void canvas_release(struct canvas *canvas)
{
	free(take(canvas->cells));
}

static struct cell *reach(struct canvas *canvas, int x, int y)
{
	if (x >= canvas->used_width)
		canvas->used_width = x + 1;
	if (y >= canvas->used_height)
		canvas->used_height = y + 1;
	if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
		return NULL;
	return &canvas->cells[y * canvas->width + x];
}

void canvas_pixel(struct canvas *canvas, int x, int y, enum ink ink)
{
	struct cell *cell = reach(canvas, x, y < 0 ? -1 : y / 2);

	if (cell && y % 2)
		cell->lower = ink;
	else if (cell)
		cell->upper = ink;
}

int canvas_text(struct canvas *canvas, int x, int y, enum ink ink, const char *format, ...)
{
	char raw[512];
	char safe[sizeof(raw)];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(raw, sizeof(raw), format, arguments);
	va_end(arguments);
	for (const char *text = utf8_printable(safe, sizeof(safe), raw); *text; x++) {
		const uint32_t character = utf8_next(&text);
		struct cell *cell = reach(canvas, x, y);

		if (cell)
			*cell = (struct cell){ .character = character, .upper = ink };
	}
	return x;
}

void canvas_shrink(struct canvas *canvas, int x, int y, const struct canvas *source)
{
	/* This gives the bit of each Braille dot, by its row and column. */
	static const uint8_t dots[4][2] = {
		{ 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 }
	};

	for (int row = 0; row < 2 * source->height; row++) {
		for (int column = 0; column < source->width; column++) {
			const struct cell *from = &source->cells[row / 2 * source->width + column];
			const enum ink ink = row % 2 ? from->lower : from->upper;
			struct cell *to = reach(canvas, x + column / 2, y + row / 4);

			if (to && ink > INK_GHOST) {
				to->character |= BRAILLE_BLANK | dots[row % 4][column % 2];
				to->upper = ink;
			}
		}
	}
}

/* Only what is lit gets a character, so the drawing is still right where colour is lost. */
static struct glyph glyph_of(struct cell cell)
{
	const bool upper = cell.upper > INK_GHOST;
	const bool lower = cell.lower > INK_GHOST;

	if (cell.character)
		return (struct glyph){ cell.character, cell.upper, INK_NONE };
	if (upper && lower)
		return (struct glyph){ FULL_BLOCK, cell.upper, INK_GHOST };
	if (upper)
		return (struct glyph){ UPPER_HALF, cell.upper, cell.lower };
	if (lower)
		return (struct glyph){ LOWER_HALF, cell.lower, cell.upper };
	return (struct glyph){ ' ', INK_NONE, cell.upper };
}

void canvas_print_row(const struct canvas *canvas, int y)
{
	const bool colour = output_has_colour();
	const struct cell *row = &canvas->cells[y * canvas->width];
	struct glyph before = { 0 };
	int width = canvas->width;

	while (!colour && width > 0 && glyph_of(row[width - 1]).character == ' ')
		width--;
	for (int x = 0; x < width; x++) {
		const struct glyph glyph = glyph_of(row[x]);
		char bytes[UTF8_BYTES_MAX];
		const size_t length = utf8_encode(bytes, glyph.character);

		if (colour && (x == 0 || glyph.back != before.back ||
			       (glyph.front != before.front && glyph.character != ' '))) {
			printf("\033[38;5;%d;48;5;%dm", palette[glyph.front], palette[glyph.back]);
			before = glyph;
		}
		fwrite(bytes, 1, length, stdout);
	}
	if (colour)
		fputs("\033[m", stdout);
}

void canvas_print(const struct canvas *canvas)
{
	for (int y = 0; y < canvas->height; y++) {
		canvas_print_row(canvas, y);
		putchar('\n');
	}
}

bool output_is_screen(void)
{
	const char *term = getenv("TERM");

	return isatty(STDOUT_FILENO) && !(term && streq(term, "dumb"));
}

bool output_has_colour(void)
{
	const char *no_colour = getenv("NO_COLOR");

	return output_is_screen() && !(no_colour && *no_colour);
}
