/* SPDX-License-Identifier: MIT */
#pragma once

/* This is a circular list whose links live in its members. An unlinked link points at itself. */

#include <stdbool.h>

#include "common/util.h"

struct list {
	struct list *previous;
	struct list *next;
};

static inline void list_init(struct list *list)
{
	list->previous = list;
	list->next = list;
}

static inline bool list_empty(const struct list *list)
{
	return list->next == list;
}

/* Given a member's link in place of the list, this inserts before that member. */
static inline void list_append(struct list *list, struct list *link)
{
	link->previous = list->previous;
	link->next = list;
	list->previous->next = link;
	list->previous = link;
}

static inline void list_remove(struct list *link)
{
	link->previous->next = link->next;
	link->next->previous = link->previous;
	list_init(link);
}

static inline char *list_member(const struct list *list, struct list *link, size_t offset)
{
	return link == list ? NULL : (char *)link - offset;
}

#define list_entry(list, at, type, member)                                                         \
	((type *)(void *)list_member(list, at, offsetof(type, member)))

/* The body may remove `name`, but no other member. */
/* NOLINTBEGIN(bugprone-macro-parentheses): a type cannot be put in parentheses */
#define list_for_each(type, name, list, member)                                                    \
	for (type *name = list_entry(list, (list)->next, type, member), *name##_next;              \
	     name && (name##_next = list_entry(list, name->member.next, type, member), true);      \
	     name = name##_next)
/* NOLINTEND(bugprone-macro-parentheses) */
