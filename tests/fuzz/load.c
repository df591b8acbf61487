/* SPDX-License-Identifier: MIT */
#include "load.h"

#include <assert.h>
#include <stdio.h>
#include <sys/mman.h>

static int memory_file(const char *bytes, size_t size)
{
	const int fd = memfd_create("fuzz", MFD_CLOEXEC);

	if (write(fd, bytes, size) != (ssize_t)size)
		abort();
	return fd;
}

struct config *load_config(const char *bytes, size_t size)
{
	CLEANUP(report_clear) struct report warnings = { 0 };
	CLEANUP(report_clear) struct report report = { .warnings = &warnings };
	autoclose const int fd = memory_file(bytes, size);
	char path[32];

	snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);

	struct config *config = config_load(path, true, &report);

	/* Nothing is refused without a reason, or accepted with one. */
	assert(!config == (report.count > 0));
	return config;
}

struct config *load_layout(const char *chip, const char *bytes, size_t size)
{
	autoclose const int fd = memory_file(bytes, size);
	char text[128];

	snprintf(text, sizeof(text),
		 "[panel front]\nchip = %s\nlayout = /proc/self/fd/%d\nupside_down = %zu\n", chip,
		 fd, size % 2);
	return load_config(text, strlen(text));
}
