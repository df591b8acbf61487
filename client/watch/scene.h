/* SPDX-License-Identifier: MIT */
#pragma once

/* The scene is what watch knows of the panels, and events keep it current. */

#include <segpanel.h>

#include "client/tui/canvas.h"
#include "common/position.h"

/* Typing these works a simulated panel's keys, in the order of its layout. q is for quitting. */
#define SHORTCUTS "1234567890abcdefghijklmnoprstuvwxyzABCDEFGHIJKLMNOPRSTUVWXYZ!@#$"
#define SHORTCUT_COUNT (sizeof(SHORTCUTS) - 1)
#define VIEW_KEYS_MAX (MODULES_MAX * 64)

struct view {
	struct segpanel_layout *layout;
	struct bitmap lit;
	struct bitmap blinking;
	bool power;
	bool online;
	int brightness;
	char error[256];
	/* These are in the order of the layout's keys. */
	bool keys_down[VIEW_KEYS_MAX];
	/* This has a bit for each shortcut whose key this program holds down and must let go of. */
	uint64_t keys_held;
};

struct scene {
	struct view *views;
	size_t count;
	size_t selected;
	/* The picture has been paged down this many rows from the selected panel. */
	int scroll;
	/* There is a keyboard to show shortcuts for. */
	bool live;
	bool connected;
	/* A blink that the chip does by itself is in its dark half. */
	bool blink_dark;
};

/* scene.c */
/* Fetches the panels' state. On failure it returns a negative errno and changes nothing. */
int scene_load(struct scene *scene, struct segpanel *sp, const char *panel);
void scene_release(struct scene *scene);
void scene_apply(struct scene *scene, const struct segpanel_event *event);
bool scene_blinks(const struct scene *scene);
bool view_takes_keys(const struct view *view);

/* draw.c */
struct area {
	int x;
	int y;
	int width;
	int height;
	/* The digits are drawn in Braille dots, at half the width and height. */
	bool small;
};

/* Returns the size that a panel needs, frame included, if it is at least `min_width` wide. */
struct area view_measure(const struct scene *scene, const struct view *view, int min_width,
			 int columns, bool small);
void view_draw(struct canvas *canvas, const struct scene *scene, const struct view *view,
	       struct area area);

/* arrange.c */
/* Makes a canvas of all panels, or if `rows` is above 0, of that many rows at the selected one. */
bool scene_draw(const struct scene *scene, struct canvas *canvas, int columns, int rows);
