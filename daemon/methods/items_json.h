/* SPDX-License-Identifier: MIT */
#pragma once

/* The fields, icons, bars and raw positions among the parameters of `set`, as items and back. */

#include "methods/call.h"
#include "panel/write.h"

/* Finds an element of the call's panel, the first of its kind if `name` is NULL, or fails the call.
 */
const struct element *element_find(struct call *call, enum element_kind kind, const char *name);

/* Appends to the write's items, also on failure. */
void items_from_json(struct call *call, struct write *write);

json_object *item_to_json(const struct item *item);
