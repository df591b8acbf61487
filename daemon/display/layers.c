/* SPDX-License-Identifier: MIT */
#include "display/layers.h"

#include <stdio.h>

struct item *item_new(const struct element *element)
{
	autofree struct item *item = malloc(sizeof(*item));

	if (!item)
		return NULL;
	*item = (struct item){ .element = element, .content = CONTENT_DEFAULTS };
	list_init(&item->link);
	if (!element) {
		item->raw = calloc(1, sizeof(*item->raw));
		if (!item->raw)
			return NULL;
	}
	return take(item);
}

void item_free(struct item *item)
{
	if (!item)
		return;
	list_remove(&item->link);
	free(item->content.strings);
	free(item->raw);
	free(item);
}

struct item *layer_item(const struct layer *layer, const struct element *element)
{
	list_for_each (struct item, item, &layer->items, link)
		if (item->element == element)
			return item;
	return NULL;
}

void layers_init(struct layers *layers)
{
	*layers = (struct layers){ 0 };
	list_init(&layers->list);
}

void layers_clear(struct layers *layers)
{
	list_for_each (struct layer, layer, &layers->list, link)
		layers_remove(layers, layer);
}

struct layer *layers_find(const struct layers *layers, const char *name)
{
	list_for_each (struct layer, layer, &layers->list, link)
		if (!layer_from_config(layer) && streq(layer->name, name))
			return layer;
	return NULL;
}

struct layer *layers_add(struct layers *layers, const char *name, int priority)
{
	struct layer *layer = malloc(sizeof(*layer));

	if (!layer)
		return NULL;
	*layer = (struct layer){ .priority = priority, .expires = NEVER };
	snprintf(layer->name, sizeof(layer->name), "%s", name);
	list_init(&layer->items);
	list_append(&layers->list, &layer->link);
	layers->count++;
	return layer;
}

void layers_remove(struct layers *layers, struct layer *layer)
{
	list_for_each (struct item, item, &layer->items, link)
		item_free(item);
	list_remove(&layer->link);
	layers->count--;
	free(layer);
}

void layers_put(struct layers *layers, struct layer *layer, struct item *item, uint64_t now)
{
	struct item *old = layer_item(layer, item->element);

	/* A script that repeats a long text must not hold it at its first letters. */
	const bool repeated = old && old->content.strings && item->content.strings &&
			      content_same_motion(&item->content, &old->content);

	item->since = repeated ? old->since : now;
	item->priority = layer->priority;
	item->serial = ++layers->serial;
	item_free(old);
	if (item->unset) {
		item_free(item);
		return;
	}
	list_remove(&item->link);
	list_append(&layer->items, &item->link);
}

uint64_t layers_expire(struct layers *layers, uint64_t now)
{
	uint64_t next = NEVER;

	list_for_each (struct layer, layer, &layers->list, link) {
		if (layer->expires <= now)
			layers_remove(layers, layer);
		else
			next = min_u64(next, layer->expires);
	}
	return next;
}

size_t layers_rebind(struct layers *layers, const struct layout *layout,
		     const struct bitmap *positions)
{
	size_t dropped = 0;

	list_for_each (struct layer, layer, &layers->list, link) {
		list_for_each (struct item, item, &layer->items, link) {
			if (!item->element) {
				bitmap_keep(&item->raw->on, positions);
				bitmap_keep(&item->raw->off, positions);
				continue;
			}
			item->element =
				layout_find(layout, item->element->kind, item->element->name);
			if (!item->element) {
				item_free(item);
				dropped++;
			}
		}
	}
	return dropped;
}
