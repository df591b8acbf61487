/* SPDX-License-Identifier: MIT */
#include "panel/write.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#define DEFAULT_LAYER "default"
#define TEMPORARY_LAYER "temporary"

void write_free(struct write *write)
{
	list_for_each (struct item, item, &write->items, link)
		item_free(item);
}

/* Returns NULL for the session's own layer, which is known by its maker and not by its name. */
static const char *destination_name(const struct write *write)
{
	if (write->layer || write->bound)
		return write->layer;
	return write->lifetime ? TEMPORARY_LAYER : DEFAULT_LAYER;
}

struct layer *write_destination(const struct layers *layers, const struct write *write)
{
	const char *name = destination_name(write);

	if (name)
		return layers_find(layers, name);
	list_for_each (struct layer, layer, &layers->list, link)
		if (layer->made_for == write->session)
			return layer;
	return NULL;
}

static bool has_room(const struct layers *layers)
{
	size_t count = 0;

	list_for_each (struct layer, layer, &layers->list, link)
		count += !layer_from_config(layer);
	return count < LAYERS_MAX;
}

static struct layer *make_layer(struct layers *layers, const struct write *write)
{
	const char *name = destination_name(write);
	uint64_t number = write->session;
	char own[NAME_SIZE];

	if (name)
		return layers_add(layers, name, 0);
	/* A client may have chosen such a name, or left it behind before a restart. */
	do
		snprintf(own, sizeof(own), "connection-%" PRIu64, number++);
	while (layers_find(layers, own));

	struct layer *layer = layers_add(layers, own, 0);

	if (layer)
		layer->made_for = write->session;
	return layer;
}

int write_apply(struct layers *layers, struct write *write, uint64_t now)
{
	struct layer *layer = write_destination(layers, write);

	if (list_empty(&write->items) && !write->sets_priority && !write->sets_bound &&
	    !write->lifetime)
		return 0;
	if (!layer && !has_room(layers))
		return -ENOSPC;
	if (!layer)
		layer = make_layer(layers, write);
	if (!layer)
		return -ENOMEM;

	if (write->sets_priority)
		layer->priority = write->priority;
	if (write->sets_bound)
		layer->owner = write->bound ? write->session : 0;
	layer->expires = write->lifetime ? now + write->lifetime : NEVER;
	layer->writer = write->writer;
	list_for_each (struct item, item, &layer->items, link)
		item->priority = layer->priority;
	list_for_each (struct item, item, &write->items, link)
		layers_put(layers, layer, item, now);
	return 0;
}

void write_clear(struct layers *layers, uint64_t session, const char *name, bool all)
{
	list_for_each (struct layer, layer, &layers->list, link) {
		const bool unnamed = streq(layer->name, DEFAULT_LAYER) ||
				     streq(layer->name, TEMPORARY_LAYER) ||
				     layer->made_for == session;

		if (!layer_from_config(layer) && (name ? streq(layer->name, name) : all || unnamed))
			layers_remove(layers, layer);
	}
}

bool write_end_session(struct layers *layers, uint64_t session)
{
	const size_t count = layers->count;

	list_for_each (struct layer, layer, &layers->list, link)
		if (layer->owner == session)
			layers_remove(layers, layer);
	return layers->count != count;
}
