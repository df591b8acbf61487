/* SPDX-License-Identifier: MIT */
#include "client/watch/scene.h"

#include <errno.h>

#include "client/program.h"

static struct bitmap bitmap_of(const struct segpanel_list *positions)
{
	struct bitmap bitmap = { 0 };
	struct position position;

	for (size_t i = 0; i < segpanel_list_count(positions); i++)
		if (position_parse(segpanel_list_get(positions, i), &position))
			bitmap_set(&bitmap, position);
	return bitmap;
}

static void set_key(struct view *view, const char *name, bool down)
{
	const struct segpanel_key *key;

	for (size_t i = 0; i < VIEW_KEYS_MAX && (key = segpanel_layout_key(view->layout, i)); i++)
		if (streq(segpanel_key_name(key), name))
			view->keys_down[i] = down;
}

static int load_view(struct view *view, struct segpanel *sp, const struct segpanel_panel *panel)
{
	const struct segpanel_list *keys = segpanel_panel_keys_down(panel);
	const int r = segpanel_get_layout(sp, segpanel_panel_name(panel), &view->layout);

	view->lit = bitmap_of(segpanel_panel_lit(panel));
	view->blinking = bitmap_of(segpanel_panel_blinking(panel));
	view->power = segpanel_panel_power(panel);
	view->online = segpanel_panel_online(panel);
	view->brightness = segpanel_panel_brightness(panel);
	snprintf(view->error, sizeof(view->error), "%s", segpanel_panel_error(panel));
	for (size_t i = 0; r >= 0 && i < segpanel_list_count(keys); i++)
		set_key(view, segpanel_list_get(keys, i), true);
	return r;
}

static struct view *find_view(const struct scene *scene, const char *name)
{
	for (size_t i = 0; i < scene->count; i++)
		if (streq(segpanel_layout_panel(scene->views[i].layout), name))
			return &scene->views[i];
	return NULL;
}

/* Carries the selection and the keys that are still held over to a fresh scene. */
static void take_over(struct scene *scene, struct scene *fresh)
{
	for (size_t i = 0; i < fresh->count; i++) {
		struct view *view = &fresh->views[i];
		const struct view *before = find_view(scene, segpanel_layout_panel(view->layout));

		for (size_t key = 0; before && key < SHORTCUT_COUNT; key++)
			view->keys_held |= before->keys_held & (uint64_t)view->keys_down[key]
								       << key;
	}
	if (scene->count && scene->selected < fresh->count)
		fresh->selected = scene->selected;
	scene_release(scene);
	*scene = *fresh;
	*fresh = (struct scene){ 0 };
}

int scene_load(struct scene *scene, struct segpanel *sp, const char *panel)
{
	CLEANUP(free_status) struct segpanel_status *status = NULL;
	CLEANUP(scene_release) struct scene fresh = { .live = scene->live, .connected = true };
	size_t count = 0;
	int r = segpanel_get_status(sp, panel, &status);

	if (r < 0)
		return r;
	while (segpanel_status_panel(status, count))
		count++;
	fresh.views = calloc(count + 1, sizeof(*fresh.views));
	if (!fresh.views)
		return -ENOMEM;
	for (; fresh.count < count; fresh.count++) {
		r = load_view(&fresh.views[fresh.count], sp,
			      segpanel_status_panel(status, fresh.count));
		if (r < 0)
			return r;
	}
	for (size_t i = count; i-- > 0;)
		if (view_takes_keys(&fresh.views[i]))
			fresh.selected = i;
	take_over(scene, &fresh);
	return 0;
}

void scene_release(struct scene *scene)
{
	for (size_t i = 0; i < scene->count; i++)
		segpanel_layout_free(scene->views[i].layout);
	free(take(scene->views));
	scene->count = 0;
}

void scene_apply(struct scene *scene, const struct segpanel_event *event)
{
	struct view *view = find_view(scene, segpanel_event_panel(event));

	if (!view)
		return;
	switch (segpanel_event_get_type(event)) {
	case SEGPANEL_EVENT_FRAME:
		view->lit = bitmap_of(segpanel_event_lit(event));
		view->blinking = bitmap_of(segpanel_event_blinking(event));
		view->power = segpanel_event_power(event);
		view->brightness = segpanel_event_brightness(event);
		break;
	case SEGPANEL_EVENT_STATE:
		view->online = segpanel_event_online(event);
		snprintf(view->error, sizeof(view->error), "%s", segpanel_event_error(event));
		break;
	case SEGPANEL_EVENT_KEY:
		set_key(view, segpanel_event_key(event),
			segpanel_event_action(event) != SEGPANEL_ACTION_RELEASE);
		break;
	default:
		break;
	}
}

bool scene_blinks(const struct scene *scene)
{
	for (size_t i = 0; i < scene->count; i++)
		if (!bitmap_empty(&scene->views[i].blinking))
			return true;
	return false;
}

bool view_takes_keys(const struct view *view)
{
	return segpanel_layout_simulated(view->layout) && segpanel_layout_key(view->layout, 0);
}
