/* SPDX-License-Identifier: MIT */
#pragma once

#include "bus/board.h"

/* The kernel shows this name as the holder of our lines. */
#define HOST_CONSUMER "segpaneld"
#define HOST_PATH_MAX 64
/* This is the kernel's limit for chip labels, line names and holders. */
#define HOST_NAME_SIZE 32

/* This is the remedy for a device node that cannot be opened. */
#define HOST_PERMISSION_HINT                                                                       \
	"start segpaneld with systemctl, or run it as root or in the group that owns the device"

/* This says where a configured line is on this machine, and who has it. */
struct host_line {
	char path[HOST_PATH_MAX];
	char label[HOST_NAME_SIZE];
	uint32_t offset;
	/* This is empty if the line has no name. */
	char name[HOST_NAME_SIZE];
	/* This is empty if the line is free, and "the kernel" if its holder gave no name. */
	char holder[HOST_NAME_SIZE];
};

/* Makes a board of this machine, with libgpiod, i2c-dev and the monotonic clock. */
void host_board_init(struct board *board);

/*
 * Looks a line up without requesting it. Fails with -ENOENT (no such chip or name), -ENOTUNIQ,
 * -ERANGE (no such offset) or the error from opening the chip, such as -EACCES.
 */
int host_find_line(const struct line_spec *spec, struct host_line *line, struct error *error);

/* Requests a line. This is the board's open_line(). */
int host_open_line(struct board *board, const struct line_spec *spec, enum line_use use,
		   struct line **line, struct error *error);
/*
 * Opens a target, and sends nothing. This is the board's open_i2c(). The kernel cannot finish
 * removing an adapter that is open, so close a target that fails.
 */
int host_open_i2c(struct board *board, const char *adapter, uint8_t address, struct i2c **i2c,
		  struct error *error);

/* Finds the device node for a bus number, a path or an adapter name. It opens nothing in /dev. */
int host_find_adapter(const char *adapter, char path[HOST_PATH_MAX], struct error *error);
/* Writes the kernel's name for the adapter behind a device node, or "" if it has none. */
void host_adapter_name(const char *path, char name[LINE_TEXT_MAX]);
