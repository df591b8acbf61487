/* SPDX-License-Identifier: MIT */
#pragma once

/* A panel's layers hold what each client wants it to show. */

#include "common/list.h"
#include "display/content.h"

#define LAYERS_MAX 256

enum icon_state {
	ICON_OFF,
	ICON_ON,
	ICON_BLINK,
};

/* These positions are forced on or off, whatever element they belong to. */
struct raw {
	struct bitmap on;
	struct bitmap off;
};

/* An item is one layer's value for one element. */
struct item {
	struct list link;
	/* This is NULL for the layer's raw positions. */
	const struct element *element;
	/* The highest priority wins, and among equals the latest, which has the highest serial. */
	int priority;
	uint64_t serial;
	/* Scrolling, frames and timers are counted from this moment. */
	uint64_t since;
	/* The item goes at this time, or with its layer if that is sooner. */
	uint64_t expires;
	/* The item asks to remove a value. If it has raw positions, the layer keeps only those. */
	bool unset;
	struct content content;
	enum icon_state icon;
	double percent;
	struct raw *raw;
};

struct writer {
	int32_t pid;
	char program[NAME_SIZE];
};

struct layer {
	struct list link;
	char name[NAME_SIZE];
	/* An item that is new to the layer gets this priority, unless it brings its own. */
	int priority;
	uint64_t expires;
	/* The layer goes when this session ends; 0 stands for none. */
	uint64_t owner;
	/* This session made the layer by a bound write that named none. */
	uint64_t made_for;
	struct writer writer;
	struct list items;
};

struct layers {
	struct list list;
	size_t count;
	/* This grows with every write, and with every change that layers_expire() makes. */
	uint64_t serial;
	/* If set, this is called when a countdown reaches zero or is removed before. */
	void (*countdown_over)(struct layers *layers, const struct layer *layer,
			       const struct item *item, bool finished);
};

/* Returns NULL without memory. */
struct item *item_new(const struct element *element);
void item_free(struct item *item);

static inline bool item_shows_content(const struct item *item)
{
	return item->element && item->element->kind == ELEMENT_FIELD && !item->unset;
}

/* The configuration's own layers lie below all that clients may ask for. */
static inline bool layer_from_config(const struct layer *layer)
{
	return layer->priority < -PRIORITY_MAX;
}

static inline uint64_t item_age(const struct item *item, uint64_t now)
{
	return now > item->since ? now - item->since : 0;
}

/* Returns when the layer will have gone, or have lost its last item. */
uint64_t layer_end(const struct layer *layer);
struct item *layer_item(const struct layer *layer, const struct element *element);

void layers_init(struct layers *layers);
void layers_clear(struct layers *layers);

/* Finds only the clients' layers, so that they may use any name. */
struct layer *layers_find(const struct layers *layers, const char *name);
/* Returns NULL without memory. */
struct layer *layers_add(struct layers *layers, const char *name, int priority);
void layers_remove(struct layers *layers, struct layer *layer);

/*
 * Takes ownership of the item, which replaces the layer's earlier one for that element and keeps
 * its priority. Returns the item, or NULL if it was a request to remove one.
 */
struct item *layers_put(struct layers *layers, struct layer *layer, struct item *item,
			uint64_t now);

/* Ends the items, layers and countdowns whose time is up, and returns when the next will be. */
uint64_t layers_expire(struct layers *layers, uint64_t now);

/* Lets `ns` pass that the monotonic clock has not counted, as when the system slept. */
void layers_skip_time(struct layers *layers, uint64_t ns);

/* Moves every item to the element of the same name in another layout; returns how many had none. */
size_t layers_rebind(struct layers *layers, const struct layout *layout,
		     const struct bitmap *positions);
