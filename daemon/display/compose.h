/* SPDX-License-Identifier: MIT */
#pragma once

/* This turns a panel's layers into one picture. */

#include "display/layers.h"

void compose(const struct layers *layers, const struct layout *layout, struct moment now,
	     struct picture *picture);

/*
 * Draws only what stays true without the daemon. Items that expire or are bound give way to what
 * lies under them, and a field that moves, as a clock or a running timer does, is left dark.
 */
void compose_lasting(const struct layers *layers, const struct layout *layout, struct moment now,
		     struct picture *picture);

/* Returns whether `a` wins over `b`. Either may be NULL, which loses to any item. */
bool item_outranks(const struct item *a, const struct item *b);
/* Finds the item that wins each element of the layout, or NULL. */
void compose_winners(const struct layers *layers, const struct layout *layout,
		     const struct item *winners[ELEMENTS_MAX]);

/*
 * Darkens what blinks if this is the dark half of the period, for chips that cannot. The phase is
 * the wall clock's, so that everything blinks together and a clock's colon lights on the second.
 */
void picture_apply_blink(struct picture *picture, uint32_t period_ms, struct moment now);
