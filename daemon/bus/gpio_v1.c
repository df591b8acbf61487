/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <gpiod.h>

#include "bus/gpio.h"

struct gpio_chip {
	struct gpiod_chip *chip;
};

struct gpio_request {
	/* Closing the chip releases the line. */
	struct gpiod_chip *chip;
	struct gpiod_line *line;
	/* Linux before 5.5 cannot change a request, so the line is requested afresh. */
	bool fixed;
};

int gpio_explain_abi(const char *path, struct error *error)
{
	return error_set(error, -EPROTONOSUPPORT,
			 "segpanel was built with libgpiod 1, but this kernel has dropped the old "
			 "GPIO interface that it needs for %s" REMEDY
			 "build segpanel with libgpiod 2, or the kernel with CONFIG_GPIO_CDEV_V1=y",
			 path);
}

int gpio_chip_open(const char *path, struct gpio_chip **chip)
{
	autofree struct gpio_chip *opened = calloc(1, sizeof(*opened));

	if (!opened)
		return -ENOMEM;
	opened->chip = gpiod_chip_open(path);
	if (!opened->chip)
		return -errno;
	*chip = take(opened);
	return 0;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_close(chip->chip);
	free(chip);
}

const char *gpio_chip_label(const struct gpio_chip *chip)
{
	return gpiod_chip_label(chip->chip);
}

uint32_t gpio_chip_size(const struct gpio_chip *chip)
{
	return gpiod_chip_num_lines(chip->chip);
}

int gpio_chip_line(struct gpio_chip *chip, uint32_t offset, struct gpio_line_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->chip, offset);

	if (!line)
		return -errno;

	const char *name = gpiod_line_name(line);
	const char *consumer = gpiod_line_consumer(line);

	info->name = name ? name : "";
	info->consumer = consumer ? consumer : "";
	info->used = gpiod_line_is_used(line);
	return 0;
}

static struct gpiod_line_request_config translate(const struct gpio_settings *settings)
{
	static const int types[] = {
		[GPIO_OUTPUT] = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
		[GPIO_OPEN_DRAIN] = GPIOD_LINE_REQUEST_DIRECTION_OUTPUT,
		[GPIO_INPUT] = GPIOD_LINE_REQUEST_DIRECTION_INPUT,
		[GPIO_EDGES] = GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
	};
	struct gpiod_line_request_config config = {
		.consumer = HOST_CONSUMER,
		.request_type = types[settings->mode],
	};

	if (settings->mode == GPIO_OPEN_DRAIN)
		config.flags |= GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN;
	if (settings->pull_up)
		config.flags |= GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP;
	return config;
}

static int request_line(struct gpiod_line *line, const struct gpio_settings *settings)
{
	const struct gpiod_line_request_config config = translate(settings);

	return gpiod_line_request(line, &config, settings->level) < 0 ? -errno : 0;
}

int gpio_request(const char *path, uint32_t offset, const struct gpio_settings *settings,
		 struct gpio_request **request)
{
	autofree struct gpio_request *made = calloc(1, sizeof(*made));

	if (!made)
		return -ENOMEM;
	made->chip = gpiod_chip_open(path);
	if (!made->chip)
		return -errno;
	made->line = gpiod_chip_get_line(made->chip, offset);

	const int result = made->line ? request_line(made->line, settings) : -errno;

	if (result < 0) {
		gpiod_chip_close(made->chip);
		return result;
	}
	*request = take(made);
	return 0;
}

void gpio_free(struct gpio_request *request)
{
	gpiod_chip_close(request->chip);
	free(request);
}

int gpio_configure(struct gpio_request *request, const struct gpio_settings *settings)
{
	const struct gpiod_line_request_config config = translate(settings);

	if (!request->fixed) {
		if (gpiod_line_set_config(request->line, config.request_type, config.flags,
					  settings->level) == 0)
			return 0;
		/* With a pull-up, it may be only that which was refused. */
		if (errno != EINVAL || settings->pull_up)
			return -errno;
		request->fixed = true;
	}
	gpiod_line_release(request->line);
	return request_line(request->line, settings);
}

int gpio_set(struct gpio_request *request, bool level)
{
	return gpiod_line_set_value(request->line, level) < 0 ? -errno : 0;
}

int gpio_get(struct gpio_request *request)
{
	const int level = gpiod_line_get_value(request->line);

	return level < 0 ? -errno : level;
}

int gpio_edge_fd(struct gpio_request *request)
{
	return gpiod_line_event_get_fd(request->line);
}

int gpio_read_edges(struct gpio_request *request, struct edges *edges)
{
	struct gpiod_line_event events[GPIO_EDGES_BATCH];
	const int count = gpiod_line_event_read_multiple(request->line, events, GPIO_EDGES_BATCH);

	if (count < 0)
		return -errno;
	for (int i = 0; i < count; i++) {
		if (events[i].event_type == GPIOD_LINE_EVENT_RISING_EDGE)
			edges->rising++;
		else
			edges->falling++;
	}
	return count;
}
