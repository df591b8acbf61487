/* SPDX-License-Identifier: MIT */
#include "client/sysmon/system.h"

#include <ctype.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>

/* The block layer counts in these, whatever the disk's own sector size. */
#define SECTOR_BYTES 512
#define STAT_SECTORS_READ 2
#define STAT_SECTORS_WRITTEN 6

struct counter {
	const char *file;
	int index;
};

/* Returns the first of `marks` that is neither escaped nor inside braces, or else the end. */
static const char *find_mark(const char *at, const char *marks)
{
	for (int depth = 0; *at && (depth > 0 || !strchr(marks, *at)); at++) {
		if (*at == '\\' && at[1])
			at++;
		else
			depth += (*at == '{') - (*at == '}');
	}
	return at;
}

/* Only glibc has GLOB_BRACE, so each choice of "{a,b}" gets a glob() of its own. */
/* NOLINTNEXTLINE(misc-no-recursion): each level takes a pair of braces out of the pattern. */
static void glob_choices(const char *pattern, glob_t *found)
{
	const char *opening = find_mark(pattern, "{");
	const char *closing = *opening ? find_mark(opening + 1, "}") : opening;

	if (!*closing) {
		glob(pattern, found->gl_pathv ? GLOB_APPEND : 0, NULL, found);
		return;
	}
	for (const char *end = opening; end != closing;) {
		const char *choice = end + 1;
		char chosen[2 * PATH_MAX];

		end = find_mark(choice, ",}");
		snprintf(chosen, sizeof(chosen), "%.*s%.*s%s", (int)(opening - pattern), pattern,
			 (int)(end - choice), choice, closing + 1);
		glob_choices(chosen, found);
	}
}

glob_t system_glob(const char *root, const char *format, ...)
{
	char pattern[PATH_MAX];
	char rooted[2 * PATH_MAX];
	glob_t found = { 0 };
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(pattern, sizeof(pattern), format, arguments);
	va_end(arguments);
	snprintf(rooted, sizeof(rooted), "%s%s", root, pattern);
	glob_choices(rooted, &found);
	return found;
}

bool system_read(const char *directory, const char *name, char text[FILE_TEXT_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s%s", directory, name);

	/* Without O_NONBLOCK, a named pipe would hold up every page. */
	autoclose const int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
	ssize_t length = fd < 0 ? -1 : read(fd, text, FILE_TEXT_SIZE - 1);

	if (length < 0)
		return false;
	while (length > 0 && isspace((unsigned char)text[length - 1]))
		length--;
	text[length] = '\0';
	return true;
}

bool system_number(const char *directory, const char *name, int index, double *value)
{
	char text[FILE_TEXT_SIZE];
	char *at = text;

	if (!system_read(directory, name, text))
		return false;
	for (int i = 0; i <= index; i++) {
		const char *start = at;

		*value = strtod(start, &at);
		if (at == start)
			return false;
	}
	return true;
}

/* Loop devices, bridges and the like would count the same bytes again. */
static bool is_hardware(const char *directory)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/device", directory);
	return access(path, F_OK) == 0;
}

/* `counters` are those for what comes in and for what goes out. */
static bool add_up(const char *root, const char *class, const char *pattern,
		   const struct counter counters[2], enum direction direction, uint64_t *sum)
{
	CLEANUP(globfree)
	glob_t devices = system_glob(root, "/sys/class/%s/%s", class, pattern ? pattern : "*");
	bool found = false;

	*sum = 0;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		if (!pattern && !is_hardware(devices.gl_pathv[i]))
			continue;
		for (int way = 0; way < 2; way++) {
			double count;

			if (direction == (way ? DIRECTION_IN : DIRECTION_OUT) ||
			    !system_number(devices.gl_pathv[i], counters[way].file,
					   counters[way].index, &count))
				continue;
			*sum += (uint64_t)count;
			found = true;
		}
	}
	return found;
}

bool system_disk_bytes(const char *root, const char *pattern, enum direction direction,
		       uint64_t *bytes)
{
	static const struct counter counters[] = { { "/stat", STAT_SECTORS_READ },
						   { "/stat", STAT_SECTORS_WRITTEN } };
	const bool found = add_up(root, "block", pattern, counters, direction, bytes);

	*bytes *= SECTOR_BYTES;
	return found;
}

bool system_network_bytes(const char *root, const char *pattern, enum direction direction,
			  uint64_t *bytes)
{
	static const struct counter counters[] = { { "/statistics/rx_bytes", 0 },
						   { "/statistics/tx_bytes", 0 } };

	return add_up(root, "net", pattern, counters, direction, bytes);
}

void meter_feed(struct meter *meter, bool found, uint64_t count, uint64_t base)
{
	/* A counter falls when it wraps or a device goes; the old rate then stands for one turn. */
	if (found && meter->primed && base > meter->base && count >= meter->count) {
		meter->rate = (double)(count - meter->count) / (double)(base - meter->base);
		meter->has_rate = true;
	}
	meter->has_rate = meter->has_rate && found;
	meter->primed = found;
	meter->count = count;
	meter->base = base;
}
