/* SPDX-License-Identifier: MIT */
#pragma once

/* This works out what each position lights, as OpenVFD does. One on segment 0 does not exist. */

#include "client/openvfd/box.h"
#include "common/position.h"

#define BOX_SEGMENTS 7
#define BOX_LIGHTS_MAX 7

/* A light is an icon or the colon. */
struct light {
	const char *name;
	struct position spots[BOX_LIGHTS_MAX];
	size_t count;
	/* This names an earlier icon with the same positions, if there is one. */
	const char *same_as;
};

/* Losses are positions that lights did not get. They are collected for a single warning. */
struct losses {
	/* The lights' names are joined with commas. */
	char names[128];
	unsigned count;
};

struct box_layout {
	/* Each digit has the positions of a to g, and then that of the point. */
	struct position digits[BOX_DIGITS][BOX_SEGMENTS + 1];
	struct light colon;
	struct light icons[BOX_LIGHTS_MAX];
	size_t icon_count;
	struct losses off_the_chip;
	struct losses shared;
	/* This describes the first of the shared positions. */
	char first_shared[96];
};

/* Returns 0 or a negative errno. Warnings go to standard error. */
int box_layout_make(struct box_layout *layout, const struct box *box, const struct vfd_file *file,
		    struct error *error);
