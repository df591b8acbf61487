/* SPDX-License-Identifier: MIT */
#pragma once

/* Who wants what on a panel. */

#include "common/list.h"
#include "display/content.h"

#define LAYERS_MAX 256
/* What clients may ask for. The configuration's own layers lie below. */
#define PRIORITY_MAX 999

enum icon_state {
	ICON_OFF,
	ICON_ON,
	ICON_BLINK,
};

/* Positions that are forced on or off, whatever element they belong to. */
struct raw {
	struct bitmap on;
	struct bitmap off;
};

/* One layer's value for one element. */
struct item {
	struct list link;
	/* This is NULL for the layer's raw positions. */
	const struct element *element;
	/* The highest priority wins, and among equals the highest serial, which is the latest. */
	int priority;
	uint64_t serial;
	/* Scrolling and frames are counted from this moment. */
	uint64_t since;
	/* This item is no value, but a request to take the element out of the layer. */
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
	uint64_t serial;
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

struct item *layer_item(const struct layer *layer, const struct element *element);

void layers_init(struct layers *layers);
void layers_clear(struct layers *layers);

/* Finds only the clients' layers, so that they may use any name. */
struct layer *layers_find(const struct layers *layers, const char *name);
/* Returns NULL without memory. */
struct layer *layers_add(struct layers *layers, const char *name, int priority);
void layers_remove(struct layers *layers, struct layer *layer);

/* Takes ownership of the item, which replaces the layer's earlier one for that element. */
void layers_put(struct layers *layers, struct layer *layer, struct item *item, uint64_t now);

/* Removes what has expired, and returns when the next layer will. */
uint64_t layers_expire(struct layers *layers, uint64_t now);

/* Moves every item to the element of the same name in another layout; returns how many had none. */
size_t layers_rebind(struct layers *layers, const struct layout *layout,
		     const struct bitmap *positions);
