/* SPDX-License-Identifier: MIT */
#include "panel/write.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "display/compose.h"

void write_free(struct write *write)
{
	list_for_each (struct item, item, &write->items, link)
		item_free(item);
}

/* Returns how long the item plays if it plays only once, or else 0. */
static uint64_t play_time(const struct item *item)
{
	return item_shows_content(item) && item->content.once
		       ? content_play_time(&item->content, &item->element->field)
		       : 0;
}

/* Without a layer or a time, a write lasts as long as its longest field that plays once. */
static uint64_t unnamed_lifetime(const struct write *write)
{
	uint64_t longest = 0;

	list_for_each (struct item, item, &write->items, link) {
		const uint64_t time = play_time(item);

		longest = time > longest ? time : longest;
	}
	return write->lifetime ? write->lifetime : longest;
}

/* Returns NULL for the session's own layer, which is known by its maker and not by its name. */
static const char *destination_name(const struct write *write)
{
	if (write->layer || write->bound)
		return write->layer;
	return unnamed_lifetime(write) ? TEMPORARY_LAYER : DEFAULT_LAYER;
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

/* At the limit an empty layer is removed, an unbound one if possible. */
static bool make_room(struct layers *layers)
{
	struct layer *empty = NULL;
	size_t count = 0;

	list_for_each (struct layer, layer, &layers->list, link) {
		if (layer_from_config(layer))
			continue;
		count++;
		if (list_empty(&layer->items) && (!empty || (empty->owner && !layer->owner)))
			empty = layer;
	}
	if (count >= LAYERS_MAX && empty)
		layers_remove(layers, empty);
	return count < LAYERS_MAX || empty;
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

static bool only_removes(const struct write *write)
{
	list_for_each (struct item, item, &write->items, link)
		if (!item->unset)
			return false;
	return !list_empty(&write->items);
}

static uint64_t end_after(uint64_t now, uint64_t lifetime)
{
	return lifetime ? now + lifetime : NEVER;
}

/* The priority and the time apply to all that the layer holds. */
static void describe_layer(struct layer *layer, const struct write *write, uint64_t now)
{
	const bool sets_time = write->lifetime || !only_removes(write);

	if (write->sets_priority)
		layer->priority = write->priority;
	if (sets_time)
		layer->expires = end_after(now, write->lifetime);
	list_for_each (struct item, item, &layer->items, link) {
		if (write->sets_priority)
			item->priority = write->priority;
		if (sets_time && !item->content.once)
			item->expires = NEVER;
	}
}

/* Each item keeps the time that the layer had, so that a new one may stay for longer. */
static void hand_time_to_items(struct layer *layer)
{
	list_for_each (struct item, item, &layer->items, link)
		item->expires = min_u64(item->expires, layer->expires);
	layer->expires = NEVER;
}

int write_apply(struct layers *layers, struct write *write, uint64_t now)
{
	struct layer *layer = write_destination(layers, write);
	const bool has_items = !list_empty(&write->items);
	const bool whole_layer = write->layer || !has_items;
	const uint64_t end = whole_layer ? NEVER : end_after(now, unnamed_lifetime(write));

	if (!has_items && !write->sets_priority && !write->sets_bound && !write->lifetime)
		return 0;
	if (!layer && only_removes(write))
		return 0;
	if (!layer && !make_room(layers))
		return -ENOSPC;
	if (!layer)
		layer = make_layer(layers, write);
	if (!layer)
		return -ENOMEM;

	if (whole_layer)
		describe_layer(layer, write, now);
	else
		hand_time_to_items(layer);
	if (write->sets_bound)
		layer->owner = write->bound ? write->session : 0;
	layer->writer = write->writer;
	list_for_each (struct item, item, &write->items, link) {
		item->expires = min_u64(end, end_after(now, play_time(item)));
		if (layers_put(layers, layer, item, now) && write->sets_priority)
			item->priority = write->priority;
	}
	return 0;
}

bool write_pause(const struct layers *layers, const struct timer_choice *choice, bool paused,
		 uint64_t now)
{
	struct item *best = NULL;

	list_for_each (struct layer, layer, &layers->list, link) {
		if (choice->layer && !streq(layer->name, choice->layer))
			continue;
		list_for_each (struct item, item, &layer->items, link)
			if (choice->kinds >> item->content.kind & 1 &&
			    (!choice->field || choice->field == item->element) &&
			    item_outranks(item, best))
				best = item;
	}
	if (!best)
		return false;

	struct timer *timer = &best->content.timer;

	/* A countdown that has finished must not finish again. */
	if (timer->paused != paused && (timer->ns > 0 || !timer->counts_down)) {
		timer->ns = timer_read(timer, item_age(best, now));
		timer->paused = paused;
		best->since = now;
	}
	return true;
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
