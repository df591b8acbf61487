/* SPDX-License-Identifier: MIT */
#pragma once

/* Which position lights what on a box, by the rules of OpenVFD's driver. Segment 0 means none. */

#include "client/openvfd/box.h"
#include "common/position.h"

#define BOX_SEGMENTS 7
#define BOX_LIGHTS_MAX 7

/* An icon, or the colon. */
struct light {
	const char *name;
	struct position spots[BOX_LIGHTS_MAX];
	size_t count;
	/* An earlier icon with the same positions, or NULL. */
	const char *same_as;
};

/* Positions that lights did not get. One odd variable can cause many, so they make one warning. */
struct losses {
	/* The lights' names, with commas between. */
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
	/* The first of the shared positions, in words. */
	char first_shared[96];
};

/* Warnings go to standard error. */
int box_layout_make(struct box_layout *layout, const struct box *box, const struct vfd_file *file,
		    struct error *error);
