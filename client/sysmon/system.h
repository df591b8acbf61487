/* SPDX-License-Identifier: MIT */
#pragma once

/* These read the kernel's files, under a root that is "" except in tests and containers. */

#include <glob.h>

#include "client/sysmon/settings.h"

#define FILE_TEXT_SIZE 4096

/* Expands a pattern. The result is empty if nothing matches. Free it with globfree(). */
glob_t system_glob(const char *root, const char *format, ...) PRINTF_LIKE(2, 3);

/* Reads the start of `directory` followed by `name`, without the blanks at its end. */
bool system_read(const char *directory, const char *name, char text[FILE_TEXT_SIZE]);

/* Reads the number that is word `index`, from 0, of such a file. */
bool system_number(const char *directory, const char *name, int index, double *value);

/* These add up the bytes moved by the devices that match, or by all real ones given NULL. */
bool system_disk_bytes(const char *root, const char *pattern, enum direction direction,
		       uint64_t *bytes);
bool system_network_bytes(const char *root, const char *pattern, enum direction direction,
			  uint64_t *bytes);

/* Gives a meter its next reading. `found` is false if the counter could not be read. */
void meter_feed(struct meter *meter, bool found, uint64_t count, uint64_t base);
