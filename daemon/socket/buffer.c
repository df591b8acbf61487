/* SPDX-License-Identifier: MIT */
#include "socket/buffer.h"

#include "common/util.h"

#define FIRST_CAPACITY 256

static bool make_room(struct buffer *buffer, size_t size)
{
	if (buffer->start + buffer->size + size <= buffer->capacity)
		return true;
	if (buffer->start) {
		memmove(buffer->memory, buffer_data(buffer), buffer->size);
		buffer->start = 0;
	}

	size_t capacity = buffer->capacity ? buffer->capacity : FIRST_CAPACITY;

	/* Without slack, a nearly full buffer would be moved for every few bytes. */
	while (capacity < buffer->size + buffer->size / 4 + size)
		capacity *= 2;

	char *memory = realloc(buffer->memory, capacity);

	if (!memory)
		return false;
	buffer->memory = memory;
	buffer->capacity = capacity;
	return true;
}

void buffer_add(struct buffer *buffer, const char *bytes, size_t size)
{
	if (size == 0)
		return;
	if (!make_room(buffer, size)) {
		buffer->failed = true;
		return;
	}
	memcpy(buffer_data(buffer) + buffer->size, bytes, size);
	buffer->size += size;
}

void buffer_add_string(struct buffer *buffer, const char *string)
{
	buffer_add(buffer, string, strlen(string));
}

void buffer_drop(struct buffer *buffer, size_t size)
{
	buffer->start += size;
	buffer->size -= size;
	if (buffer->size == 0)
		buffer_clear(buffer);
}

void buffer_clear(struct buffer *buffer)
{
	free(buffer->memory);
	*buffer = (struct buffer){ .failed = buffer->failed };
}
