/* SPDX-License-Identifier: MIT */

/* Finds the device node and the offset of a line that the configuration names. */

#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <sys/stat.h>

#include "bus/gpio.h"

struct search {
	const struct line_spec *spec;
	unsigned matches;
	struct host_line match[2];
};

static void close_chip(struct gpio_chip **chip)
{
	if (*chip)
		gpio_chip_close(*chip);
}

static int explain_chip_error(const char *path, int code, struct error *error)
{
	if (code == -EACCES || code == -EPERM)
		return error_set(error, code,
				 "no permission to open %s" REMEDY HOST_PERMISSION_HINT, path);
	if (code == -ENOENT || code == -ENODEV || code == -ENOTTY)
		return error_set(error, -ENOENT,
				 "there is no GPIO chip %s" REMEDY
				 "gpiodetect lists the chips, and their labels last where their "
				 "numbers do not",
				 path);
	return error_set(error, code, "cannot read %s: %s", path, strerror(-code));
}

static void add_match(struct search *search, const char *path, const struct gpio_chip *chip,
		      uint32_t offset, const struct gpio_line_info *info)
{
	if (search->matches == ARRAY_SIZE(search->match))
		return;

	struct host_line *line = &search->match[search->matches++];

	*line = (struct host_line){ .offset = offset };
	snprintf(line->path, sizeof(line->path), "%s", path);
	snprintf(line->label, sizeof(line->label), "%s", gpio_chip_label(chip));
	snprintf(line->name, sizeof(line->name), "%s", info->name);
	if (info->used)
		snprintf(line->holder, sizeof(line->holder), "%s",
			 info->consumer[0] ? info->consumer : "the kernel");
}

static int search_chip(struct search *search, const char *path, struct error *error)
{
	const struct line_spec *spec = search->spec;
	CLEANUP(close_chip) struct gpio_chip *chip = NULL;
	int result = gpio_chip_open(path, &chip);

	if (result < 0)
		return explain_chip_error(path, result, error);

	uint32_t offset = 0;
	uint32_t end = gpio_chip_size(chip);

	if (spec->chip[0]) {
		if (spec->chip[0] != '/' && !streq(spec->chip, gpio_chip_label(chip)))
			return 0;
		if (spec->offset >= end)
			return error_set(
				error, -ERANGE,
				"GPIO chip %s has no line %u, only 0 to %u" REMEDY
				"give the offset that gpioinfo shows, not a pin or sysfs number",
				spec->chip, spec->offset, end - 1);
		offset = spec->offset;
		end = offset + 1;
	}
	for (; offset < end; offset++) {
		struct gpio_line_info info;

		result = gpio_chip_line(chip, offset, &info);
		/* The offset is valid, so it is the ioctl itself that the kernel does not know. */
		if (result == -EINVAL || result == -ENOTTY)
			return gpio_explain_abi(path, error);
		if (result < 0)
			return explain_chip_error(path, result, error);
		if (spec->chip[0] || streq(info.name, spec->name))
			add_match(search, path, chip, offset, &info);
	}
	return 0;
}

static int search_all_chips(struct search *search, struct error *error)
{
	const struct line_spec *spec = search->spec;
	CLEANUP(globfree) glob_t nodes = { 0 };
	int failure = 0;

	if (glob("/dev/gpiochip[0-9]*", 0, NULL, &nodes) != 0)
		return error_set(error, -ENOENT,
				 "cannot find %s, as there is no /dev/gpiochip*" REMEDY
				 "load the driver of the GPIO chip on Linux 4.8 or later, or try "
				 "the panel with simulate = yes",
				 spec->chip[0] ? spec->chip : spec->name);

	for (size_t i = 0; i < nodes.gl_pathc; i++) {
		struct stat node;

		/* Raspberry Pi OS links an old chip number to the new one. */
		if (lstat(nodes.gl_pathv[i], &node) < 0 || S_ISLNK(node.st_mode))
			continue;

		const int result = search_chip(search, nodes.gl_pathv[i], error);

		if (result == -ERANGE)
			return result;
		if (result < 0)
			failure = result;
	}
	if (search->matches > 0)
		return 0;
	/* A chip that cannot be read matters only when the line is on none of the others. */
	if (failure < 0)
		return failure;
	if (spec->chip[0])
		return error_set(error, -ENOENT,
				 "no GPIO chip has the label %s" REMEDY
				 "gpiodetect lists the labels",
				 spec->chip);
	return error_set(
		error, -ENOENT,
		"no GPIO line is named %s" REMEDY
		"gpioinfo lists the names, and a line without one is written chip-label:offset",
		spec->name);
}

static int search_path(struct search *search, struct error *error)
{
	/* libgpiod 1.6 takes the name of a link for that of the chip. */
	autofree char *path = realpath(search->spec->chip, NULL);

	if (!path)
		return explain_chip_error(search->spec->chip, -errno, error);
	return search_chip(search, path, error);
}

int host_find_line(const struct line_spec *spec, struct host_line *line, struct error *error)
{
	struct search search = { .spec = spec };
	const struct host_line *match = search.match;
	const int result = spec->chip[0] == '/' ? search_path(&search, error)
						: search_all_chips(&search, error);

	if (result < 0)
		return result;
	if (search.matches > 1 && spec->chip[0])
		return error_set(
			error, -ENOTUNIQ,
			"several GPIO chips have the label %s" REMEDY "write %s:%u or %s:%u",
			spec->chip, match[0].path, spec->offset, match[1].path, spec->offset);
	if (search.matches > 1)
		return error_set(error, -ENOTUNIQ,
				 "several GPIO lines are named %s" REMEDY "write %s:%u or %s:%u",
				 spec->name, match[0].label, match[0].offset, match[1].label,
				 match[1].offset);
	*line = match[0];
	return 0;
}
