/* SPDX-License-Identifier: MIT */
/* This draws one panel in its frame. */
#include "client/tui/digit.h"
#include "client/watch/scene.h"

/* The margin is one column for the frame's side and one blank column inside it. */
#define MARGIN 2
#define INNER_WIDTH_MIN 30
#define DIM_BELOW_PERCENT 40

/* A pen places things left to right, and wraps them like words. */
struct pen {
	struct canvas *canvas;
	const struct scene *scene;
	const struct view *view;
	int left;
	int right;
	int x;
	int y;
	int line_height;
	bool small;
};

static void end_line(struct pen *pen)
{
	pen->x = pen->left;
	pen->y += pen->line_height;
	pen->line_height = 0;
}

static void make_room(struct pen *pen, int width, int height)
{
	if (pen->x + width > pen->right)
		end_line(pen);
	pen->line_height = height;
}

static enum ink ink_at(const struct pen *pen, const char *position)
{
	const struct view *view = pen->view;
	struct position pair;

	if (!position || !position_parse(position, &pair))
		return INK_NONE;
	if (!view->power || !bitmap_has(&view->lit, pair) ||
	    (pen->scene->blink_dark && bitmap_has(&view->blinking, pair)))
		return INK_GHOST;
	if (!view->online || !pen->scene->connected)
		return INK_STALE;
	return view->brightness < DIM_BELOW_PERCENT ? INK_LIT_DIM : INK_LIT;
}

/* Draws a digit and the colon after it, and returns the column after those. */
static int draw_digit(const struct pen *pen, struct canvas *canvas, int x, int y,
		      const struct segpanel_field *field, size_t index)
{
	const struct segpanel_list *segments = segpanel_field_segments(field, index);
	const struct segpanel_list *colon = segpanel_field_colon(field, index);
	const size_t dots = segpanel_list_count(colon);
	enum ink parts[DIGIT_PARTS_MAX];

	for (size_t part = 0; part < DIGIT_PARTS_MAX; part++)
		parts[part] = ink_at(pen, segpanel_list_get(segments, part));
	x = digit_draw(canvas, x, y, digit_type_find(segpanel_field_type(field)), parts,
		       segpanel_layout_upside_down(pen->view->layout));
	if (dots)
		x = colon_draw(canvas, x, y, ink_at(pen, segpanel_list_get(colon, 0)),
			       ink_at(pen, segpanel_list_get(colon, dots - 1)));
	return x;
}

static void draw_field(struct pen *pen, const struct segpanel_field *field)
{
	const struct digit_type *type = digit_type_find(segpanel_field_type(field));

	for (size_t i = 0; type && i < segpanel_field_digits(field); i++) {
		/* The point has a column of its own, and the colon another. */
		const int width = (int)strlen(type->pixels[0]) + 2;
		struct cell cells[DIGIT_COLUMNS_MAX * DIGIT_ROWS] = { 0 };
		struct canvas face = { .width = width, .height = DIGIT_ROWS, .cells = cells };

		if (!pen->small) {
			make_room(
				pen,
				width - (segpanel_list_count(segpanel_field_colon(field, i)) == 0),
				DIGIT_ROWS);
			pen->x = draw_digit(pen, pen->canvas, pen->x, pen->y, field, i);
			continue;
		}
		draw_digit(pen, &face, 0, 0, field, i);
		make_room(pen, (width + 1) / 2, DIGIT_ROWS / 2);
		canvas_shrink(pen->canvas, pen->x, pen->y, &face);
		pen->x += (width + 1) / 2;
	}
	pen->x += 2;
}

/* With no layout, each module is a grid: a row for each common and a column for each segment. */
static void draw_grids(struct pen *pen)
{
	const struct segpanel_list *positions = segpanel_layout_positions(pen->view->layout);
	struct position first = { .common = COMMONS_MAX, .segment = SEGMENTS_MAX };
	struct position at;
	int width = 0;
	int height = 0;
	int module = -1;

	for (size_t i = 0; i < segpanel_list_count(positions); i++) {
		if (!position_parse(segpanel_list_get(positions, i), &at) ||
		    at.common >= COMMONS_MAX)
			continue;
		if (i == 0)
			first = at;
		if (at.segment - first.segment >= width)
			width = at.segment - first.segment + 1;
		height = at.common - first.common + 1;
	}
	for (size_t i = 0; i < segpanel_list_count(positions); i++) {
		const char *position = segpanel_list_get(positions, i);
		const enum ink ink = ink_at(pen, position);

		if (!position_parse(position, &at))
			continue;
		if (at.common / COMMONS_MAX != module) {
			module = at.common / COMMONS_MAX;
			pen->x += module ? width + 2 : 0;
			/* A blank line parts one row of grids from the next. */
			pen->line_height += module && pen->x + width > pen->right;
			make_room(pen, width, height);
		}
		canvas_text(pen->canvas, pen->x + at.segment - first.segment,
			    pen->y + at.common % COMMONS_MAX - first.common,
			    ink == INK_GHOST ? INK_FAINT : ink, "%s", ink == INK_GHOST ? "·" : "■");
	}
}

static void draw_icon(struct pen *pen, const struct segpanel_group *icon)
{
	const struct segpanel_list *positions = segpanel_group_positions(icon);
	const char *name = segpanel_group_name(icon);
	enum ink ink = INK_FAINT;

	for (size_t i = 0; i < segpanel_list_count(positions); i++)
		if (ink_at(pen, segpanel_list_get(positions, i)) > INK_GHOST)
			ink = ink_at(pen, segpanel_list_get(positions, i));
	make_room(pen, (int)strlen(name) + 2, 1);
	pen->x = canvas_text(pen->canvas, pen->x, pen->y, ink, "%s %s",
			     ink == INK_FAINT ? "○" : "●", name) +
		 1;
}

static void draw_bar(struct pen *pen, const struct segpanel_group *bar)
{
	const struct segpanel_list *steps = segpanel_group_positions(bar);
	const char *name = segpanel_group_name(bar);

	/* Without a wider gap, its name would read as part of the icon's before it. */
	if (pen->x > pen->left)
		pen->x += 2;
	make_room(pen, (int)(strlen(name) + 1 + segpanel_list_count(steps)), 1);
	pen->x = canvas_text(pen->canvas, pen->x, pen->y, INK_FAINT, "%s ", name);
	for (size_t i = 0; i < segpanel_list_count(steps); i++) {
		const enum ink ink = ink_at(pen, segpanel_list_get(steps, i));

		make_room(pen, 1, 1);
		pen->x = canvas_text(pen->canvas, pen->x, pen->y, ink > INK_GHOST ? ink : INK_FAINT,
				     "%s", ink > INK_GHOST ? "■" : "□");
	}
	pen->x++;
}

static void draw_key(struct pen *pen, size_t index, const struct segpanel_key *key)
{
	const bool down = pen->view->keys_down[index];
	const bool shortcut =
		pen->scene->live && view_takes_keys(pen->view) && index < SHORTCUT_COUNT;
	const bool selected = pen->view == &pen->scene->views[pen->scene->selected];
	const enum ink ink = down ? INK_STRONG : INK_FAINT;
	const char *name = segpanel_key_name(key);

	make_room(pen, (int)strlen(name) + (shortcut ? 4 : 2), 1);
	pen->x = canvas_text(pen->canvas, pen->x, pen->y, ink, "%s", down ? "▐" : "[");
	if (shortcut)
		pen->x = canvas_text(pen->canvas, pen->x, pen->y, selected ? INK_ACCENT : ink,
				     "%c ", SHORTCUTS[index]);
	pen->x = canvas_text(pen->canvas, pen->x, pen->y, down ? INK_STRONG : INK_TEXT, "%s", name);
	pen->x = canvas_text(pen->canvas, pen->x, pen->y, ink, "%s", down ? "▌" : "]");
}

static void draw_error(struct pen *pen)
{
	for (const char *word = pen->view->error; *word; word += strspn(word, " ")) {
		const int length = (int)min_u64(strcspn(word, " "), INNER_WIDTH_MIN);

		make_room(pen, length, 1);
		pen->x = canvas_text(pen->canvas, pen->x, pen->y, INK_ALERT, "%.*s", length, word) +
			 1;
		word += length;
	}
}

static void draw_glass(struct pen *pen)
{
	const struct segpanel_layout *layout = pen->view->layout;

	for (size_t i = 0; segpanel_layout_field(layout, i); i++)
		draw_field(pen, segpanel_layout_field(layout, i));
	if (!segpanel_layout_field(layout, 0) && !segpanel_layout_icon(layout, 0) &&
	    !segpanel_layout_bar(layout, 0))
		draw_grids(pen);
	end_line(pen);
}

static void draw_words(struct pen *pen)
{
	const struct segpanel_layout *layout = pen->view->layout;

	for (size_t i = 0; segpanel_layout_icon(layout, i); i++)
		draw_icon(pen, segpanel_layout_icon(layout, i));
	for (size_t i = 0; segpanel_layout_bar(layout, i); i++)
		draw_bar(pen, segpanel_layout_bar(layout, i));
	end_line(pen);
	for (size_t i = 0; i < VIEW_KEYS_MAX && segpanel_layout_key(layout, i); i++)
		draw_key(pen, i, segpanel_layout_key(layout, i));
	end_line(pen);
	if (!pen->view->online)
		draw_error(pen);
	end_line(pen);
}

static int title_width(const struct view *view)
{
	return (int)(strlen(segpanel_layout_panel(view->layout)) +
		     strlen(segpanel_layout_chip(view->layout)) + strlen("     OFFLINE "));
}

struct area view_measure(const struct scene *scene, const struct view *view, int min_width,
			 int columns, bool small)
{
	struct canvas ruler = { 0 };
	struct pen pen = { &ruler, scene, view, .right = columns - 2 * MARGIN, .small = small };

	/* The digits set the width, and the words wrap to it. */
	draw_glass(&pen);
	if (ruler.used_width < INNER_WIDTH_MIN)
		ruler.used_width = INNER_WIDTH_MIN;
	if (ruler.used_width < title_width(view))
		ruler.used_width = title_width(view);
	if (ruler.used_width < min_width - 2 * MARGIN)
		ruler.used_width = min_width - 2 * MARGIN;
	pen.right = ruler.used_width;
	draw_words(&pen);
	return (struct area){ .width = ruler.used_width + 2 * MARGIN,
			      .height = pen.y + 2,
			      .small = small };
}

static void draw_frame(struct canvas *canvas, struct area area, enum ink ink)
{
	const int right = area.x + area.width - 1;
	const int bottom = area.y + area.height - 1;

	canvas_text(canvas, area.x, area.y, ink, "╭");
	canvas_text(canvas, right, area.y, ink, "╮");
	canvas_text(canvas, area.x, bottom, ink, "╰");
	canvas_text(canvas, right, bottom, ink, "╯");
	for (int x = area.x + 1; x < right; x++) {
		canvas_text(canvas, x, area.y, ink, "─");
		canvas_text(canvas, x, bottom, ink, "─");
	}
	for (int y = area.y + 1; y < bottom; y++) {
		canvas_text(canvas, area.x, y, ink, "│");
		canvas_text(canvas, right, y, ink, "│");
	}
}

static void draw_title(struct canvas *canvas, const struct view *view, struct area area,
		       bool selected)
{
	char state[16] = "";
	int x = canvas_text(canvas, area.x + 1, area.y, selected ? INK_ACCENT : INK_STRONG, "%s%s ",
			    selected ? "▸" : " ", segpanel_layout_panel(view->layout));

	canvas_text(canvas, x, area.y, INK_FAINT, "%s ", segpanel_layout_chip(view->layout));
	if (!view->online || !view->power)
		snprintf(state, sizeof(state), " %s ", view->online ? "off" : "OFFLINE");
	else if (segpanel_layout_brightness_levels(view->layout) > 1)
		snprintf(state, sizeof(state), " %d%% ", view->brightness);
	x = area.x + area.width - 1 - (int)strlen(state);
	canvas_text(canvas, x, area.y, view->online ? INK_FAINT : INK_ALERT, "%s", state);
}

void view_draw(struct canvas *canvas, const struct scene *scene, const struct view *view,
	       struct area area)
{
	const bool selected =
		scene->live && scene->count > 1 && view == &scene->views[scene->selected];
	struct pen pen = { canvas,
			   scene,
			   view,
			   .left = area.x + MARGIN,
			   .right = area.x + area.width - MARGIN,
			   .x = area.x + MARGIN,
			   .y = area.y + 1,
			   .small = area.small };

	draw_frame(canvas, area, !view->online ? INK_ALERT : selected ? INK_ACCENT : INK_FAINT);
	draw_title(canvas, view, area, selected);
	draw_glass(&pen);
	draw_words(&pen);
}
