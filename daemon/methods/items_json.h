/* SPDX-License-Identifier: MIT */
#pragma once

/* The fields, icons, bars and raw positions among the parameters of `set`, as items and back. */

#include "methods/call.h"
#include "panel/write.h"

/* Appends to the write's items, also on failure. */
void items_from_json(struct call *call, struct write *write);

json_object *item_to_json(const struct item *item);
