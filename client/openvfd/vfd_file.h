/* SPDX-License-Identifier: MIT */
#pragma once

/* A vfd.conf is a shell script, but only its plain assignments are read, and nothing is run. */

#include <stdbool.h>

#include "common/error.h"

#define VFD_VALUE_SIZE 128
#define VFD_NUMBERS_MAX 8

enum vfd_variable {
	VFD_CLK,
	VFD_DAT,
	VFD_STB,
	VFD_CHIP_NAME,
	VFD_CHARS,
	VFD_DOT_BITS,
	VFD_DISPLAY_TYPE,
	VFD_VARIABLES,
};

struct vfd_file {
	const char *path;
	char value[VFD_VARIABLES][VFD_VALUE_SIZE];
	/* Each variable is set on this line of the file, or not at all if it is 0. */
	unsigned line[VFD_VARIABLES];
};

int vfd_file_read(struct vfd_file *file, const char *path, struct error *error);

/* Reads a list of `min` to `max` numbers. */
int vfd_file_numbers(const struct vfd_file *file, enum vfd_variable variable, size_t min,
		     size_t max, unsigned numbers[VFD_NUMBERS_MAX], struct error *error);

/* Sets "file:line: variable: message" and returns -EINVAL. */
int vfd_file_fault(const struct vfd_file *file, enum vfd_variable variable, struct error *error,
		   const char *format, ...) PRINTF_LIKE(4, 5);
