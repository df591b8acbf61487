/* SPDX-License-Identifier: MIT */
#include "display/layers.h"

#include <stdio.h>

struct item *item_new(const struct element *element)
{
	autofree struct item *item = malloc(sizeof(*item));

	if (!item)
		return NULL;
	*item = (struct item){ .element = element, .expires = NEVER, .content = CONTENT_DEFAULTS };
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

static void remove_item(struct layers *layers, const struct layer *layer, struct item *item)
{
	const struct timer *timer = &item->content.timer;

	if (timer->counts_down && (timer->ns > 0 || !timer->paused) && layers->countdown_over)
		layers->countdown_over(layers, layer, item, false);
	item_free(item);
}

uint64_t layer_end(const struct layer *layer)
{
	uint64_t last = list_empty(&layer->items) ? NEVER : 0;

	list_for_each (struct item, item, &layer->items, link)
		if (item->expires > last)
			last = item->expires;
	return min_u64(last, layer->expires);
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
		remove_item(layers, layer, item);
	list_remove(&layer->link);
	layers->count--;
	free(layer);
}

struct item *layers_put(struct layers *layers, struct layer *layer, struct item *item, uint64_t now)
{
	struct item *old = layer_item(layer, item->element);

	if (item->unset) {
		if (old && old->raw &&
		    !(bitmap_empty(&item->raw->on) && bitmap_empty(&item->raw->off)))
			*old->raw = *item->raw;
		else if (old)
			remove_item(layers, layer, old);
		item_free(item);
		return NULL;
	}

	/* A script that repeats a long text must not hold it at its first letters. */
	const bool repeated = old && old->content.strings && item->content.strings &&
			      content_same_motion(&item->content, &old->content);

	item->since = repeated ? old->since : now;
	item->priority = old ? old->priority : layer->priority;
	item->serial = ++layers->serial;
	if (old)
		remove_item(layers, layer, old);
	list_remove(&item->link);
	list_append(&layer->items, &item->link);
	return item;
}

/* Returns when the item's time is next up, or NEVER if it has been removed. */
static uint64_t expire_item(struct layers *layers, const struct layer *layer, struct item *item,
			    uint64_t now)
{
	struct timer *timer = &item->content.timer;
	const uint64_t end = min_u64(item->expires, layer->expires);
	uint64_t zero = timer->counts_down && !timer->paused ? item->since + timer->ns : NEVER;

	if (zero <= min_u64(now, end)) {
		*timer = (struct timer){ .counts_down = true, .paused = true };
		zero = NEVER;
		layers->serial++;
		if (layers->countdown_over)
			layers->countdown_over(layers, layer, item, true);
	}
	if (end > now)
		return min_u64(end, zero);
	remove_item(layers, layer, item);
	layers->serial++;
	return NEVER;
}

/* An empty layer is kept only to give its priority or its binding to a later write. */
static bool is_spent(const struct layer *layer)
{
	return list_empty(&layer->items) && layer->priority == 0 &&
	       (!layer->owner || layer->owner == layer->made_for);
}

uint64_t layers_expire(struct layers *layers, uint64_t now)
{
	uint64_t next = NEVER;

	list_for_each (struct layer, layer, &layers->list, link) {
		list_for_each (struct item, item, &layer->items, link)
			next = min_u64(next, expire_item(layers, layer, item, now));
		if (layer->expires <= now || is_spent(layer)) {
			layers_remove(layers, layer);
			layers->serial++;
		} else {
			next = min_u64(next, layer->expires);
		}
	}
	return next;
}

static void bring_forward(uint64_t *time, uint64_t ns)
{
	if (*time != NEVER)
		*time -= min_u64(*time, ns);
}

void layers_skip_time(struct layers *layers, uint64_t ns)
{
	list_for_each (struct layer, layer, &layers->list, link) {
		bring_forward(&layer->expires, ns);
		list_for_each (struct item, item, &layer->items, link) {
			bring_forward(&item->expires, ns);
			if (content_is_timer(&item->content))
				item->content.timer.ns = timer_read(&item->content.timer, ns);
		}
	}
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

			const struct element *element =
				layout_find(layout, item->element->kind, item->element->name);

			if (element) {
				item->element = element;
			} else {
				remove_item(layers, layer, item);
				dropped++;
			}
		}
	}
	return dropped;
}
