/* SPDX-License-Identifier: MIT */
#pragma once

/* Converts between items and the fields, icons, bars and raw positions that `set` takes. */

#include "methods/call.h"
#include "panel/write.h"

/* Does layout_find() for the call's panel, and fails the call if there is no such element. */
const struct element *element_find(struct call *call, enum element_kind kind, const char *name);

/* Appends to the write's items, also on failure. */
void items_from_json(struct call *call, struct write *write);

json_object *item_to_json(const struct item *item);
