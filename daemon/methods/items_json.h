/* SPDX-License-Identifier: MIT */
#pragma once

/* The fields, icons, bars and raw positions among the parameters of `set`, as items and back. */

#include "methods/call.h"

/* Appends to `items`, also on failure. Raw positions are merged with `layer`'s, if it is given. */
void items_from_json(struct call *call, const struct layer *layer, struct list *items);
void items_free(struct list *items);

json_object *item_to_json(const struct item *item);
