/* SPDX-License-Identifier: MIT */
/* This puts the panels side by side, in as many rows as it takes. */
#include "client/tui/digit.h"
#include "client/watch/scene.h"

#define GAP 1

/* A panel that is too tall for the terminal gets small digits, if it has several rows of them. */
static struct area measure_to_fit(const struct scene *scene, const struct view *view, int columns,
				  int rows)
{
	const struct area full = view_measure(scene, view, 0, columns, false);

	if (rows <= 0 || full.height <= rows)
		return full;

	const struct area small = view_measure(scene, view, full.width, columns, true);

	return full.height - small.height > DIGIT_ROWS / 2 ? small : full;
}

/* Gives each frame its column, and returns the width of the whole. */
static int place_across(const struct scene *scene, struct area *areas, int columns, int rows)
{
	int width = 0;
	int x = 0;

	for (size_t i = 0; i < scene->count; i++) {
		areas[i] = measure_to_fit(scene, &scene->views[i], columns, rows);
		areas[i].x = x + areas[i].width > columns ? 0 : x;
		x = areas[i].x + areas[i].width + GAP;
		if (x - GAP > width)
			width = x - GAP;
	}
	return width;
}

/* Frames in one row get the same height. Returns the row under them. */
static int close_row(struct area *areas, size_t count, int y)
{
	int height = 0;

	for (size_t i = 0; i < count; i++)
		if (areas[i].height > height)
			height = areas[i].height;
	for (size_t i = 0; i < count; i++) {
		areas[i].y = y;
		areas[i].height = height;
	}
	return y + height;
}

/* Gives each panel its place, and returns the size of the whole picture. */
static struct area arrange(const struct scene *scene, struct area *areas, int columns, int rows)
{
	struct area whole = { .width = place_across(scene, areas, columns, rows) };
	size_t row_start = 0;

	for (size_t i = 0; i < scene->count; i++) {
		if (i + 1 < scene->count && areas[i + 1].x > 0)
			continue;
		/* The last frame of each row reaches the same edge. */
		areas[i].width = whole.width - areas[i].x;
		areas[i].height = view_measure(scene, &scene->views[i], areas[i].width, columns,
					       areas[i].small)
					  .height;
		whole.height = close_row(areas + row_start, i + 1 - row_start, whole.height);
		row_start = i + 1;
	}
	return whole;
}

/* Returns the top of the first row of panels from which the selected one is wholly in sight. */
static int scroll_offset(const struct area *areas, size_t selected, int rows)
{
	const int bottom = areas[selected].y + areas[selected].height;
	size_t first = 0;

	while (first < selected && bottom - areas[first].y > rows)
		first++;
	return areas[first].y;
}

bool scene_draw(const struct scene *scene, struct canvas *canvas, int columns, int rows)
{
	autofree struct area *areas = calloc(scene->count + 1, sizeof(*areas));

	if (!areas)
		return false;

	const struct area whole = arrange(scene, areas, columns, rows);
	const int offset =
		rows > 0 ? scroll_offset(areas, scene->selected, rows) + scene->scroll : 0;

	if (!canvas_init(canvas, rows > 0 ? columns : whole.width, rows > 0 ? rows : whole.height))
		return false;
	for (size_t i = 0; i < scene->count; i++) {
		areas[i].y -= offset;
		view_draw(canvas, scene, &scene->views[i], areas[i]);
	}
	return true;
}
