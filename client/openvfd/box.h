/* SPDX-License-Identifier: MIT */
#pragma once

/* A box is what a vfd.conf says of a TV box, checked but still in OpenVFD's terms. */

#include "client/openvfd/vfd_file.h"

#define BOX_DIGITS 4
#define BOX_LINES_MAX 3
#define BOX_SLOTS 7
#define BOX_TYPES 11

struct controller {
	const char *chip;
	/* These are the wiring keys for OpenVFD's clk, dat and stb. */
	const char *pins[BOX_LINES_MAX];
	unsigned grids;
	/* Each bit of a grid drives this segment pin, or none if it is 0. */
	uint8_t segments[8];
	/* OpenVFD drives it with the FD650's code, which reads types and flags differently. */
	bool like_fd650;
	/* It has no grid for icons, which take the digits' points. */
	bool icons_on_points;
};

struct box {
	const struct controller *controller;
	/* Each GPIO line is written as "label:offset". */
	char lines[BOX_LINES_MAX][VFD_VALUE_SIZE];
	unsigned type;
	bool common_anode;
	bool slow;
	/* These say at which index of the chip's RAM the icons and each digit are. */
	unsigned icon_index;
	unsigned digit_index[BOX_DIGITS];
	unsigned dot_bits[VFD_NUMBERS_MAX];
};

/* Returns 0 or a negative errno. Warnings go to standard error. */
int box_read(struct box *box, const struct vfd_file *file, struct error *error);
