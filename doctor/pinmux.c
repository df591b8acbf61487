/* SPDX-License-Identifier: MIT */

/*
 * A controller may have the pin behind a GPIO line. Most pin controllers show such a line as
 * unused and hand it to whoever asks, so only their files in debugfs can tell.
 */

#include <glob.h>
#include <limits.h>
#include <stdio.h>

#include "doctor/doctor.h"

#define DEBUGFS "/sys/kernel/debug"
#define ROW_SIZE 256

/* Copies the row of a table that contains `words`. */
static bool find_row(const char *folder, const char *table, const char *words, char row[ROW_SIZE])
{
	char path[PATH_MAX];
	bool found = false;

	snprintf(path, sizeof(path), "%s%s", folder, table);

	FILE *file = fopen(path, "re");

	if (!file)
		return false;
	while (!found && fgets(row, ROW_SIZE, file))
		found = strstr(row, words);
	fclose(file);
	return found;
}

/* `pin` is a row such as "pin 2 (gpio2) 2:pinctrl-bcm2711 ...", which is cut short here. */
static void read_owner(const char *folder, char *pin, char owner[PINMUX_OWNER_SIZE])
{
	char row[ROW_SIZE];

	pin[strcspn(pin, ")")] = '\0';
	/* The row is "pin 2 (gpio2): fe804000.i2c (GPIO UNCLAIMED) function alt0 group gpio2". */
	if (!find_row(folder, "pinmux-pins", pin, row) || !strstr(row, " function ") ||
	    strcasestr(row, " function gpio"))
		return;

	const char *name = strstr(row, pin) + strlen(pin) + strlen("): ");

	/* A strict controller puts this word first. */
	if (strncmp(name, "device ", strlen("device ")) == 0)
		name += strlen("device ");
	snprintf(owner, PINMUX_OWNER_SIZE, "%.*s", (int)strcspn(name, " "), name);
}

bool pinmux_find_owner(const struct host_line *line, char owner[PINMUX_OWNER_SIZE])
{
	CLEANUP(globfree) glob_t folders = { 0 };
	char column[ROW_SIZE];
	char row[ROW_SIZE];
	bool mapped = false;

	if (access(DEBUGFS "/gpio", R_OK) < 0)
		return false;
	if (glob(DEBUGFS "/pinctrl/*/", 0, NULL, &folders) != 0)
		return true;
	snprintf(column, sizeof(column), ") %u:%s ", line->offset, line->label);
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		if (find_row(folders.gl_pathv[i], "pins", column, row)) {
			read_owner(folders.gl_pathv[i], row, owner);
			return true;
		}
		/* Old kernels lack the column that says which line a pin is. */
		mapped |= find_row(folders.gl_pathv[i], "pins", ") 0:", row);
	}
	return mapped;
}
