/* SPDX-License-Identifier: MIT */
#pragma once

/* Bytes are added at the end of a buffer and taken from its front. It starts zeroed. */

#include <stdbool.h>
#include <stddef.h>

struct buffer {
	char *memory;
	size_t capacity;
	size_t start;
	size_t size;
	/* Something could not be added for lack of memory. */
	bool failed;
};

/* The buffer must not be empty. */
static inline char *buffer_data(const struct buffer *buffer)
{
	return buffer->memory + buffer->start;
}

void buffer_add(struct buffer *buffer, const char *bytes, size_t size);
void buffer_add_string(struct buffer *buffer, const char *string);
/* An empty buffer holds no memory, so an idle client costs next to none. */
void buffer_drop(struct buffer *buffer, size_t size);
void buffer_clear(struct buffer *buffer);
