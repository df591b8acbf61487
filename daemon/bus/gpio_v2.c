/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <gpiod.h>

#include "bus/gpio.h"

struct gpio_chip {
	struct gpiod_chip *chip;
	struct gpiod_chip_info *info;
	/* Holds the strings that gpio_chip_line() last gave out. */
	struct gpiod_line_info *line;
};

struct gpio_request {
	struct gpiod_line_request *request;
	unsigned offset;
	/* These are kept, since a data line turns round in the middle of a transfer. */
	struct gpiod_line_settings *settings;
	struct gpiod_line_config *config;
	/* Only a GPIO_EDGES request has this buffer. */
	struct gpiod_edge_event_buffer *events;
};

int gpio_explain_abi(const char *path, struct error *error)
{
	return error_set(error, -EPROTONOSUPPORT,
			 "segpanel was built with libgpiod 2, but this kernel has only the old "
			 "GPIO interface for %s" REMEDY
			 "run Linux 5.10 or later, or build segpanel with libgpiod 1.6",
			 path);
}

int gpio_chip_open(const char *path, struct gpio_chip **chip)
{
	struct gpio_chip *opened = calloc(1, sizeof(*opened));

	if (!opened)
		return -ENOMEM;
	opened->chip = gpiod_chip_open(path);
	if (opened->chip)
		opened->info = gpiod_chip_get_info(opened->chip);
	if (!opened->info) {
		const int result = -errno;

		gpio_chip_close(opened);
		return result;
	}
	*chip = opened;
	return 0;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_line_info_free(chip->line);
	gpiod_chip_info_free(chip->info);
	gpiod_chip_close(chip->chip);
	free(chip);
}

const char *gpio_chip_label(const struct gpio_chip *chip)
{
	return gpiod_chip_info_get_label(chip->info);
}

uint32_t gpio_chip_size(const struct gpio_chip *chip)
{
	return (uint32_t)gpiod_chip_info_get_num_lines(chip->info);
}

int gpio_chip_line(struct gpio_chip *chip, uint32_t offset, struct gpio_line_info *info)
{
	gpiod_line_info_free(chip->line);
	chip->line = gpiod_chip_get_line_info(chip->chip, offset);
	if (!chip->line)
		return -errno;

	const char *name = gpiod_line_info_get_name(chip->line);
	const char *consumer = gpiod_line_info_get_consumer(chip->line);

	info->name = name ? name : "";
	info->consumer = consumer ? consumer : "";
	info->used = gpiod_line_info_is_used(chip->line);
	return 0;
}

static enum gpiod_line_value line_value(bool level)
{
	return level ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

static int fill_config(struct gpio_request *request, const struct gpio_settings *wanted)
{
	struct gpiod_line_settings *settings = request->settings;
	const bool output = wanted->mode == GPIO_OUTPUT || wanted->mode == GPIO_OPEN_DRAIN;

	gpiod_line_settings_reset(settings);
	gpiod_line_settings_set_direction(settings, output ? GPIOD_LINE_DIRECTION_OUTPUT
							   : GPIOD_LINE_DIRECTION_INPUT);
	gpiod_line_settings_set_output_value(settings, line_value(wanted->level));
	if (wanted->mode == GPIO_OPEN_DRAIN)
		gpiod_line_settings_set_drive(settings, GPIOD_LINE_DRIVE_OPEN_DRAIN);
	if (wanted->mode == GPIO_EDGES)
		gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	if (wanted->pull_up)
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);

	gpiod_line_config_reset(request->config);
	if (gpiod_line_config_add_line_settings(request->config, &request->offset, 1, settings) < 0)
		return -errno;
	return 0;
}

static void close_chip(struct gpiod_chip **chip)
{
	gpiod_chip_close(*chip);
}

static void free_request_config(struct gpiod_request_config **config)
{
	gpiod_request_config_free(*config);
}

static int request_line(struct gpio_request *request, const char *path,
			const struct gpio_settings *settings)
{
	CLEANUP(free_request_config)
	struct gpiod_request_config *config = gpiod_request_config_new();

	request->settings = gpiod_line_settings_new();
	request->config = gpiod_line_config_new();
	if (!config || !request->settings || !request->config)
		return -ENOMEM;
	if (settings->mode == GPIO_EDGES) {
		request->events = gpiod_edge_event_buffer_new(GPIO_EDGES_BATCH);
		if (!request->events)
			return -ENOMEM;
	}

	const int result = fill_config(request, settings);

	if (result < 0)
		return result;

	CLEANUP(close_chip) struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!chip)
		return -errno;
	gpiod_request_config_set_consumer(config, HOST_CONSUMER);
	request->request = gpiod_chip_request_lines(chip, config, request->config);
	return request->request ? 0 : -errno;
}

int gpio_request(const char *path, uint32_t offset, const struct gpio_settings *settings,
		 struct gpio_request **request)
{
	struct gpio_request *made = calloc(1, sizeof(*made));

	if (!made)
		return -ENOMEM;
	made->offset = offset;

	const int result = request_line(made, path, settings);

	if (result < 0) {
		gpio_free(made);
		return result;
	}
	*request = made;
	return 0;
}

void gpio_free(struct gpio_request *request)
{
	gpiod_line_request_release(request->request);
	gpiod_edge_event_buffer_free(request->events);
	gpiod_line_config_free(request->config);
	gpiod_line_settings_free(request->settings);
	free(request);
}

int gpio_configure(struct gpio_request *request, const struct gpio_settings *settings)
{
	const int result = fill_config(request, settings);

	if (result < 0)
		return result;
	return gpiod_line_request_reconfigure_lines(request->request, request->config) < 0 ? -errno
											   : 0;
}

int gpio_set(struct gpio_request *request, bool level)
{
	const enum gpiod_line_value value = line_value(level);

	return gpiod_line_request_set_values(request->request, &value) < 0 ? -errno : 0;
}

int gpio_get(struct gpio_request *request)
{
	enum gpiod_line_value value;

	if (gpiod_line_request_get_values(request->request, &value) < 0)
		return -errno;
	return value == GPIOD_LINE_VALUE_ACTIVE;
}

int gpio_edge_fd(struct gpio_request *request)
{
	return gpiod_line_request_get_fd(request->request);
}

int gpio_read_edges(struct gpio_request *request, struct edges *edges)
{
	const int count = gpiod_line_request_read_edge_events(request->request, request->events,
							      GPIO_EDGES_BATCH);

	if (count < 0)
		return -errno;
	for (unsigned i = 0; i < (unsigned)count; i++) {
		struct gpiod_edge_event *event =
			gpiod_edge_event_buffer_get_event(request->events, i);

		if (gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE)
			edges->rising++;
		else
			edges->falling++;
	}
	return count;
}
