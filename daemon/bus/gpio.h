/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This is the part of libgpiod that we use. gpio_v1.c and gpio_v2.c provide it for the library's
 * two APIs, and the build takes one of them. Calls return a negative errno on failure.
 */

#include "bus/host.h"

struct gpio_chip;
struct gpio_request;

enum gpio_mode {
	GPIO_OUTPUT,
	GPIO_OPEN_DRAIN,
	GPIO_INPUT,
	GPIO_EDGES,
};

struct gpio_settings {
	enum gpio_mode mode;
	bool level;
	bool pull_up;
};

/* The strings belong to the chip and last until the next call on it. None is NULL. */
struct gpio_line_info {
	const char *name;
	const char *consumer;
	bool used;
};

/* Says that the kernel lacks the interface that this libgpiod speaks, and what to do about it. */
int gpio_explain_abi(const char *path, struct error *error);

int gpio_chip_open(const char *path, struct gpio_chip **chip);
void gpio_chip_close(struct gpio_chip *chip);
const char *gpio_chip_label(const struct gpio_chip *chip);
uint32_t gpio_chip_size(const struct gpio_chip *chip);
int gpio_chip_line(struct gpio_chip *chip, uint32_t offset, struct gpio_line_info *info);

int gpio_request(const char *path, uint32_t offset, const struct gpio_settings *settings,
		 struct gpio_request **request);
void gpio_free(struct gpio_request *request);
/* Changes a request in place. It cannot be changed to or from GPIO_EDGES. */
int gpio_configure(struct gpio_request *request, const struct gpio_settings *settings);
int gpio_set(struct gpio_request *request, bool level);
int gpio_get(struct gpio_request *request);

/* The kernel's queue of edges is at least this long. */
#define GPIO_EDGES_BATCH 16

int gpio_edge_fd(struct gpio_request *request);
/* Adds up to a batch of edges to `edges`, and returns how many. */
int gpio_read_edges(struct gpio_request *request, struct edges *edges);
