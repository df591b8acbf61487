/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/json_util.h"
#include "lib/segpanel.h"

/*
 * The read-only objects of the API are JSON values under names of their own, so `object` is any
 * of them. A member that is missing or of another type reads as empty: a reply can crash no one.
 */
const char *sp_string(const void *object, const char *name);
int sp_int(const void *object, const char *name);
uint64_t sp_count(const void *object, const char *name);
bool sp_bool(const void *object, const char *name);
const struct segpanel_list *sp_list(const void *object, const char *name);
void *sp_element(const void *object, const char *name, size_t index);

/* Leaves the member out if `number` is SEGPANEL_AUTO. Returns false if memory ran out. */
bool sp_add_unless_auto(json_object *object, const char *name, int number);
