/* SPDX-License-Identifier: MIT */

/* Finds the device node of an I2C adapter that the configuration names. */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#include "bus/host.h"
#include "common/parse.h"

#define ADAPTERS "/sys/bus/i2c/devices/i2c-"

static char *read_name(const char *name_file, char text[LINE_TEXT_MAX])
{
	autoclose int fd = open(name_file, O_RDONLY | O_CLOEXEC);
	ssize_t size = fd < 0 ? -1 : read(fd, text, LINE_TEXT_MAX - 1);

	if (size < 0)
		size = 0;
	while (size > 0 && (text[size - 1] == '\n' || text[size - 1] == ' '))
		size--;
	text[size] = '\0';
	return text;
}

void host_adapter_name(const char *path, char name[LINE_TEXT_MAX])
{
	char name_file[HOST_PATH_MAX] = "";
	struct stat node;

	if (stat(path, &node) == 0)
		snprintf(name_file, sizeof(name_file), "/sys/dev/char/%u:%u/name",
			 major(node.st_rdev), minor(node.st_rdev));
	read_name(name_file, name);
}

static int find_by_name(const char *name, int64_t *bus, struct error *error)
{
	CLEANUP(globfree) glob_t files = { 0 };
	const size_t count =
		glob(ADAPTERS "[0-9]*/name", 0, NULL, &files) == 0 ? files.gl_pathc : 0;
	char text[LINE_TEXT_MAX];
	long found = -1;

	for (size_t i = 0; i < count; i++) {
		if (!streq(read_name(files.gl_pathv[i], text), name))
			continue;

		const long number = strtol(files.gl_pathv[i] + strlen(ADAPTERS), NULL, 10);

		if (found >= 0)
			return error_set(error, -ENOTUNIQ,
					 "several I2C adapters are named %s" REMEDY
					 "write the bus number, %ld or %ld",
					 name, found, number);
		found = number;
	}
	if (found < 0)
		return error_set(error, -ENOENT,
				 "no I2C adapter is named %s" REMEDY
				 "i2cdetect -l lists the adapters",
				 name);
	*bus = found;
	return 0;
}

int host_find_adapter(const char *adapter, char path[HOST_PATH_MAX], struct error *error)
{
	/* i2cdetect -l writes a bus as "i2c-1". */
	const char *number = strncmp(adapter, "i2c-", 4) == 0 ? adapter + 4 : adapter;
	int64_t bus = 0;

	if (adapter[0] == '/') {
		snprintf(path, HOST_PATH_MAX, "%s", adapter);
		return 0;
	}
	if (!parse_integer(number, 0, INT32_MAX, &bus)) {
		const int result = find_by_name(adapter, &bus, error);

		if (result < 0)
			return result;
	}
	snprintf(path, HOST_PATH_MAX, "/dev/i2c-%d", (int)bus);
	return 0;
}
