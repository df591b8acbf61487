/* SPDX-License-Identifier: MIT */
#include "client/mqtt/ledger.h"

/* Only names spelled in ever new ways, or panels that come and go, could reach this. */
#define ENTRIES_MAX 1024

/* Returns an order of one item. `group` is a member of "set", and a NULL `name` means all of it. */
static struct order *new_entry(const struct order *order, const struct panel *panel,
			       const char *group, const char *name, json_object *value)
{
	static const char *const kept[] = { "layer", "bound", "priority", "for_ms" };
	struct order *entry = calloc(1, sizeof(*entry));

	if (!entry)
		return NULL;
	*entry = (struct order){ .params = json_object_new_object(), .arrived = order->arrived };
	list_init(&entry->link);
	snprintf(entry->panel, sizeof(entry->panel), "%s", panel->name);
	for (size_t i = 0; i < ARRAY_SIZE(kept); i++)
		json_add(entry->params, kept[i], json_object_get(json_get(order->params, kept[i])));

	json_object *parent =
		name ? json_add(entry->params, group, json_object_new_object()) : entry->params;

	if (json_add_or_null(parent, name ? name : group, json_object_get(value)))
		return entry;
	order_free(entry);
	return NULL;
}

static void note_item(struct list *ledger, const struct order *order, const struct panel *panel,
		      const char *group, const char *name, json_object *value)
{
	struct order *entry = new_entry(order, panel, group, name, value);
	size_t count = 0;

	if (!entry)
		return;
	list_for_each (struct order, older, ledger, link) {
		if (order_same_layer(entry, older) && json_has(older->params, group) &&
		    (!name || json_has(json_get(older->params, group), name)))
			order_free(older);
		else
			count++;
	}
	if (count >= ENTRIES_MAX)
		order_free(container_of(ledger->next, struct order, link));
	/* What plays once is not played again, nor is what came to last as long as that. */
	if (json_get_bool(value, "once") ||
	    !(json_has(entry->params, "layer") || json_has(entry->params, "for_ms")))
		order_free(entry);
	else
		list_append(ledger, &entry->link);
}

static void note_group(struct list *ledger, const struct order *order, const struct panel *panel,
		       const char *group)
{
	json_object *items = json_get(order->params, group);
	struct json_object_iter item;

	if (json_object_is_type(items, json_type_object))
		json_object_object_foreachC (items, item)
			note_item(ledger, order, panel, group, item.key, item.val);
	else if (streq(group, "raw") && json_has(order->params, group))
		note_item(ledger, order, panel, group, NULL, items);
}

void ledger_note(struct list *ledger, const struct order *order, const struct panel *panel)
{
	const char *field = json_object_get_string(json_get(order->params, "field"));
	autoput json_object *members = json_object_new_object();
	struct json_object_iter member;

	json_object_object_foreachC (order->params, member)
		if (is_field_member(member.key))
			json_add_or_null(members, member.key, json_object_get(member.val));
	field = field ? field : panel_element(panel, ELEMENT_FIELD, 0);
	if (field && members && json_object_object_length(members))
		note_item(ledger, order, panel, "fields", field, members);
	for (enum element_kind kind = 0; element_words[kind]; kind++)
		note_group(ledger, order, panel, group_words[kind]);
	note_group(ledger, order, panel, "raw");
}

void ledger_replay(struct list *ledger, struct panels *panels, const char *panel)
{
	list_for_each (struct order, entry, ledger, link) {
		if (!panels->up || !strcaseeq(entry->panel, panel))
			continue;

		autoput json_object *params = order_params_now(entry, monotonic_ns());

		/* Its time is over, or the layout has lost the item. */
		if (!params || (panels_write(panels, "set", entry->panel, params) && panels->up))
			order_free(entry);
	}
}
