/* SPDX-License-Identifier: MIT */
/* Puts the panels side by side, in as many rows as it takes. */
#include "client/tui/digit.h"
#include "client/watch/scene.h"

#define GAP 1

/* A panel that is too tall for the terminal gets small digits, if it has several rows of them. */
static struct box measure_to_fit(const struct scene *scene, const struct view *view, int columns,
				 int rows)
{
	const struct box full = view_measure(scene, view, 0, columns, false);

	if (rows <= 0 || full.height <= rows)
		return full;

	const struct box small = view_measure(scene, view, full.width, columns, true);

	return full.height - small.height > DIGIT_ROWS / 2 ? small : full;
}

/* Gives each frame its column, and returns the width of the whole. */
static int place_across(const struct scene *scene, struct box *boxes, int columns, int rows)
{
	int width = 0;
	int x = 0;

	for (size_t i = 0; i < scene->count; i++) {
		boxes[i] = measure_to_fit(scene, &scene->views[i], columns, rows);
		boxes[i].x = x + boxes[i].width > columns ? 0 : x;
		x = boxes[i].x + boxes[i].width + GAP;
		if (x - GAP > width)
			width = x - GAP;
	}
	return width;
}

/* Frames in one row get the same height. Returns the row under them. */
static int close_row(struct box *boxes, size_t count, int y)
{
	int height = 0;

	for (size_t i = 0; i < count; i++)
		if (boxes[i].height > height)
			height = boxes[i].height;
	for (size_t i = 0; i < count; i++) {
		boxes[i].y = y;
		boxes[i].height = height;
	}
	return y + height;
}

/* Gives each panel its place, and returns the size of the whole picture. */
static struct box arrange(const struct scene *scene, struct box *boxes, int columns, int rows)
{
	struct box whole = { .width = place_across(scene, boxes, columns, rows) };
	size_t row_start = 0;

	for (size_t i = 0; i < scene->count; i++) {
		if (i + 1 < scene->count && boxes[i + 1].x > 0)
			continue;
		/* The last frame of each row reaches the same edge. */
		boxes[i].width = whole.width - boxes[i].x;
		boxes[i].height = view_measure(scene, &scene->views[i], boxes[i].width, columns,
					       boxes[i].small)
					  .height;
		whole.height = close_row(boxes + row_start, i + 1 - row_start, whole.height);
		row_start = i + 1;
	}
	return whole;
}

/* The top of the first row of panels from which the selected one is wholly in sight. */
static int scroll_offset(const struct box *boxes, size_t selected, int rows)
{
	const int bottom = boxes[selected].y + boxes[selected].height;
	size_t first = 0;

	while (first < selected && bottom - boxes[first].y > rows)
		first++;
	return boxes[first].y;
}

bool scene_draw(const struct scene *scene, struct canvas *canvas, int columns, int rows)
{
	autofree struct box *boxes = calloc(scene->count + 1, sizeof(*boxes));

	if (!boxes)
		return false;

	const struct box whole = arrange(scene, boxes, columns, rows);
	const int offset =
		rows > 0 ? scroll_offset(boxes, scene->selected, rows) + scene->scroll : 0;

	if (!canvas_init(canvas, rows > 0 ? columns : whole.width, rows > 0 ? rows : whole.height))
		return false;
	for (size_t i = 0; i < scene->count; i++) {
		boxes[i].y -= offset;
		view_draw(canvas, scene, &scene->views[i], boxes[i]);
	}
	return true;
}
