/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>

#include "bus/gpio.h"
#include "log.h"

/* This is the kernel's own ENOTSUPP, which some GPIO drivers let out. */
#define KERNEL_ENOTSUPP 524
/* A line that chatters must not hold the worker. */
#define EDGE_BATCHES_MAX 4

struct gpio_line {
	struct line base;
	struct gpio_request *request;
	struct host_line found;
	/* The kernel was last told this. Only a change from it costs a system call. */
	struct gpio_settings now;
	bool no_pull_up;
	/* Writes to this GPIO chip can be held back and reach the pins in a bunch. */
	bool posted;
};

static struct gpio_line *gpio_line(struct line *line)
{
	return container_of(line, struct gpio_line, base);
}

/* A line may be requested again every second, so this speaks once for each GPIO chip. */
static void log_missing_pull_up(const struct host_line *line)
{
	static atomic_uint logged;
	const char *number = line->path + strcspn(line->path, "0123456789");
	const unsigned bit = 1U << strtoul(number, NULL, 10) % 32;

	if (!(atomic_fetch_or(&logged, bit) & bit))
		log_warning(
			"GPIO chip %s refuses a pull-up on line %u; lines that a chip pulls low "
			"need resistors on the board, or drive = push-pull on a two-wire chip",
			line->label, line->offset);
}

/* Linux before 5.5 and some GPIO chips have no pull-ups. Returns whether to try without one. */
static bool drop_pull_up(struct gpio_line *line, struct gpio_settings *settings, int result)
{
	if (!settings->pull_up ||
	    (result != -EINVAL && result != -EOPNOTSUPP && result != -KERNEL_ENOTSUPP))
		return false;
	line->no_pull_up = true;
	settings->pull_up = false;
	return true;
}

/* Ends a write that the kernel has taken. */
static int complete(struct gpio_line *line, struct gpio_settings settings)
{
	const int result = line->posted ? gpio_get(line->request) : 0;

	line->now = settings;
	return result < 0 ? result : 0;
}

static int configure(struct gpio_line *line, struct gpio_settings settings)
{
	int result = gpio_configure(line->request, &settings);

	if (drop_pull_up(line, &settings, result)) {
		result = gpio_configure(line->request, &settings);
		if (result == 0)
			log_missing_pull_up(&line->found);
	}
	return result < 0 ? result : complete(line, settings);
}

static int set(struct line *base, bool level)
{
	struct gpio_line *line = gpio_line(base);
	struct gpio_settings settings = line->now;

	if (settings.mode == GPIO_INPUT)
		return configure(line,
				 (struct gpio_settings){ .mode = GPIO_OUTPUT, .level = level });
	if (settings.level == level)
		return 0;
	settings.level = level;

	const int result = gpio_set(line->request, level);

	return result < 0 ? result : complete(line, settings);
}

static int release(struct line *base)
{
	struct gpio_line *line = gpio_line(base);

	if (line->now.mode == GPIO_OPEN_DRAIN)
		return set(base, true);
	if (line->now.mode != GPIO_OUTPUT)
		return 0;
	return configure(
		line, (struct gpio_settings){ .mode = GPIO_INPUT, .pull_up = !line->no_pull_up });
}

static int get(struct line *base)
{
	return gpio_get(gpio_line(base)->request);
}

static int take_edges(struct line *base, struct edges *edges)
{
	int count = GPIO_EDGES_BATCH;

	*edges = (struct edges){ 0 };
	for (unsigned i = 0; i < EDGE_BATCHES_MAX && count == GPIO_EDGES_BATCH; i++)
		count = gpio_read_edges(gpio_line(base)->request, edges);
	return count < 0 && count != -EAGAIN ? count : 0;
}

static void close_line(struct line *base)
{
	struct gpio_line *line = gpio_line(base);

	/*
	 * Some GPIO drivers make a released line an input. Its pull-up stays, and keeps a select
	 * line from floating low, where noise would be clocked in as commands.
	 */
	if (line->now.mode == GPIO_OUTPUT && line->now.level) {
		line->now.pull_up = true;
		gpio_configure(line->request, &line->now);
	}
	gpio_free(line->request);
	free(line);
}

static const struct gpio_settings first_settings[] = {
	[LINE_IDLE_HIGH] = { .mode = GPIO_OUTPUT, .level = true },
	[LINE_IDLE_LOW] = { .mode = GPIO_OUTPUT },
	[LINE_OPEN_DRAIN] = { .mode = GPIO_OPEN_DRAIN, .level = true, .pull_up = true },
	[LINE_EDGES] = { .mode = GPIO_EDGES, .pull_up = true },
};

static int explain_refusal(const struct line_spec *spec, enum line_use use,
			   const struct host_line *found, int code, struct error *error)
{
	char name[LINE_SPEC_TEXT_MAX];

	line_spec_format(name, spec);
	if (code == -EBUSY && streq(found->holder, HOST_CONSUMER))
		return error_set(
			error, code,
			"GPIO line %s is held by " HOST_CONSUMER REMEDY
			"stop the other daemon, or write a shared line the same way for each panel",
			name);
	if (code == -EBUSY)
		return error_set(error, code,
				 "GPIO line %s is held by %s" REMEDY
				 "stop that program, remove that driver or overlay, or use another "
				 "line" LINE_WARNING,
				 name, found->holder[0] ? found->holder : "another user");
	if (use == LINE_EDGES && (code == -ENXIO || code == -ENODEV))
		return error_set(error, code,
				 "GPIO line %s cannot report edges" REMEDY
				 "leave this pin out of the configuration, or use a line that has "
				 "an interrupt" LINE_WARNING,
				 name);
	return error_set(error, code,
			 "cannot request GPIO line %s: %s" REMEDY
			 "check that no other function has the pin",
			 name, strerror(-code));
}

int host_open_line(struct board *board, const struct line_spec *spec, enum line_use use,
		   struct line **line, struct error *error)
{
	static const struct line_ops ops = {
		.set = set,
		.release = release,
		.get = get,
		.take_edges = take_edges,
		.close = close_line,
	};
	struct host_line found;
	int result = host_find_line(spec, &found, error);

	(void)board;
	if (result < 0)
		return result;

	autofree struct gpio_line *made = calloc(1, sizeof(*made));

	if (!made)
		return error_set(error, -ENOMEM, "out of memory");
	made->base = (struct line){ .ops = &ops, .edge_fd = -1 };
	made->found = found;
	/* The Raspberry Pi 5's pins are behind PCIe. A read waits for the writes before it. */
	made->posted = streq(found.label, "pinctrl-rp1");
	made->now = first_settings[use];
	result = gpio_request(found.path, found.offset, &made->now, &made->request);
	if (drop_pull_up(made, &made->now, result))
		result = gpio_request(found.path, found.offset, &made->now, &made->request);
	if (result < 0)
		return explain_refusal(spec, use, &found, result, error);
	if (made->no_pull_up)
		log_missing_pull_up(&found);
	if (use == LINE_EDGES) {
		made->base.edge_fd = gpio_edge_fd(made->request);
		fcntl(made->base.edge_fd, F_SETFL, O_NONBLOCK);
	}
	*line = &take(made)->base;
	return 0;
}
