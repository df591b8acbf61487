/* SPDX-License-Identifier: MIT */
#include "display/compose.h"

#include <math.h>

bool item_outranks(const struct item *a, const struct item *b)
{
	if (!a || !b)
		return a != NULL;
	return a->priority != b->priority ? a->priority > b->priority : a->serial > b->serial;
}

static bool takes_part(const struct layer *layer, const struct item *item, bool only_lasting)
{
	return !only_lasting ||
	       (!layer->owner && layer->expires == NEVER && item->expires == NEVER);
}

static void find_winners(const struct layers *layers, const struct layout *layout,
			 bool only_lasting, const struct item *winners[ELEMENTS_MAX])
{
	memset(winners, 0, layout->element_count * sizeof(const struct item *));
	list_for_each (struct layer, layer, &layers->list, link)
		list_for_each (struct item, item, &layer->items, link)
			if (item->element && takes_part(layer, item, only_lasting) &&
			    item_outranks(item, winners[item->element - layout->elements]))
				winners[item->element - layout->elements] = item;
}

void compose_winners(const struct layers *layers, const struct layout *layout,
		     const struct item *winners[ELEMENTS_MAX])
{
	find_winners(layers, layout, false, winners);
}

static void draw_bar(const struct bar *bar, double percent, struct bitmap *lit)
{
	size_t steps = (size_t)lround(percent * (double)bar->step_count / 100);

	/* A battery that is nearly empty must not look like a missing one. */
	if (steps == 0 && percent > 0)
		steps = 1;
	for (size_t i = 0; i < steps; i++)
		bitmap_set(lit, bar->steps[i]);
}

static void draw_item(const struct item *item, struct moment now, struct picture *picture)
{
	const struct element *element = item->element;

	switch (element->kind) {
	case ELEMENT_FIELD:
		content_draw(&item->content, element, item->since, now, picture);
		break;
	case ELEMENT_ICON:
		if (item->icon != ICON_OFF)
			bitmap_add_element(&picture->lit, element);
		if (item->icon == ICON_BLINK)
			bitmap_add_element(&picture->blink, element);
		break;
	case ELEMENT_BAR:
		draw_bar(&element->bar, item->percent, &picture->lit);
		break;
	}
}

static int highest_first(const void *a, const void *b)
{
	const struct item *first = *(const struct item *const *)a;
	const struct item *second = *(const struct item *const *)b;

	return item_outranks(second, first) - item_outranks(first, second);
}

/* Each position goes to the highest of the raw items and winners that speak of it. */
static void force_raw(const struct layers *layers, const struct item *const *winners,
		      size_t element_count, bool only_lasting, struct raw *forced)
{
	static const struct item *ranked[LAYERS_MAX + ELEMENTS_MAX];
	struct bitmap taken = { 0 };
	size_t count = 0;

	list_for_each (struct layer, layer, &layers->list, link) {
		const struct item *raw = layer_item(layer, NULL);

		if (raw && takes_part(layer, raw, only_lasting))
			ranked[count++] = raw;
	}
	if (count == 0)
		return;
	for (size_t i = 0; i < element_count; i++)
		if (winners[i])
			ranked[count++] = winners[i];
	qsort(ranked, count, sizeof(const struct item *), highest_first);
	for (size_t i = 0; i < count; i++) {
		if (ranked[i]->element) {
			bitmap_add_element(&taken, ranked[i]->element);
			continue;
		}

		struct raw won = *ranked[i]->raw;

		bitmap_remove(&won.on, &taken);
		bitmap_remove(&won.off, &taken);
		bitmap_add(&forced->on, &won.on);
		bitmap_add(&forced->off, &won.off);
		bitmap_add(&taken, &won.on);
		bitmap_add(&taken, &won.off);
	}
}

static bool is_still(const struct item *item, struct moment now)
{
	struct picture trial = { .deadline = NEVER };

	draw_item(item, now, &trial);
	return trial.deadline == NEVER && !trial.follows_wall;
}

static void draw_layers(const struct layers *layers, const struct layout *layout, struct moment now,
			bool only_lasting, struct picture *picture)
{
	/* This and `ranked` are too large for the stack, and only the main thread draws. */
	static const struct item *winners[ELEMENTS_MAX];
	struct raw forced = { 0 };

	find_winners(layers, layout, only_lasting, winners);
	force_raw(layers, winners, layout->element_count, only_lasting, &forced);

	struct bitmap covered = forced.on;

	bitmap_add(&covered, &forced.off);
	*picture = (struct picture){ .deadline = NEVER };
	for (size_t i = 0; i < layout->element_count; i++) {
		if (!winners[i])
			continue;

		struct bitmap showing = { 0 };

		bitmap_add_element(&showing, &layout->elements[i]);
		bitmap_remove(&showing, &covered);
		if (!bitmap_empty(&showing) && (!only_lasting || is_still(winners[i], now)))
			draw_item(winners[i], now, picture);
	}
	bitmap_remove(&picture->blink, &covered);
	bitmap_remove(&picture->lit, &forced.off);
	bitmap_add(&picture->lit, &forced.on);
}

void compose(const struct layers *layers, const struct layout *layout, struct moment now,
	     struct picture *picture)
{
	draw_layers(layers, layout, now, false, picture);
}

void compose_lasting(const struct layers *layers, const struct layout *layout, struct moment now,
		     struct picture *picture)
{
	draw_layers(layers, layout, now, true, picture);
}

void picture_apply_blink(struct picture *picture, uint32_t period_ms, struct moment now)
{
	const uint64_t half = period_ms * NS_PER_MS / 2;

	if (bitmap_empty(&picture->blink))
		return;
	if (now.wall / half % 2)
		bitmap_remove(&picture->lit, &picture->blink);
	picture->blink = (struct bitmap){ 0 };
	picture->deadline = min_u64(picture->deadline, now.monotonic + half - now.wall % half);
	picture->follows_wall = true;
}
