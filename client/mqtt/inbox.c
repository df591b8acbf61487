/* SPDX-License-Identifier: MIT */
#include "client/mqtt/inbox.h"

/* Up to this many orders are carried out one by one. More are a flood, and the newest win. */
#define WAITING_MAX 32

void inbox_init(struct inbox *inbox, struct broker *broker, struct panels *panels)
{
	*inbox = (struct inbox){ .broker = broker, .panels = panels };
	list_init(&inbox->waiting);
	list_init(&inbox->ledger);
}

void inbox_clear(struct inbox *inbox)
{
	list_for_each (struct order, order, &inbox->waiting, link)
		order_free(order);
	list_for_each (struct order, order, &inbox->ledger, link)
		order_free(order);
}

static void drop(struct inbox *inbox, struct order *order)
{
	order_free(order);
	inbox->count--;
}

static void refuse(const struct inbox *inbox, const char *name, const char *reason)
{
	if (*name)
		broker_refuse(inbox->broker, name, reason);
	else
		list_for_each (struct panel, panel, &inbox->panels->list, link)
			broker_refuse(inbox->broker, panel->name, reason);
}

static void write_panel(struct inbox *inbox, const struct order *order, const char *name)
{
	autoput json_object *params = order_params_now(order, monotonic_ns());

	if (!params || !inbox->panels->up)
		return;

	const char *refusal = panels_write(inbox->panels, "set", name, params);
	const struct panel *panel = panels_find(inbox->panels, name);

	if (refusal && inbox->panels->up)
		refuse(inbox, name, refusal);
	else if (!refusal && panel && order->own)
		ledger_note(&inbox->ledger, order, panel);
}

bool inbox_deliver(struct inbox *inbox)
{
	const bool any = inbox->count > 0;

	list_for_each (struct order, order, &inbox->waiting, link) {
		if (*order->panel)
			write_panel(inbox, order, order->panel);
		else
			list_for_each (struct panel, panel, &inbox->panels->list, link)
				write_panel(inbox, order, panel->name);
		if (!inbox->panels->up)
			break;
		drop(inbox, order);
	}
	return any;
}

static struct order *oldest_covered(const struct inbox *inbox)
{
	list_for_each (struct order, older, &inbox->waiting, link)
		for (struct list *link = older->link.next; link != &inbox->waiting;
		     link = link->next)
			if (order_covers(container_of(link, struct order, link), older))
				return older;
	return NULL;
}

static void make_room(struct inbox *inbox)
{
	struct order *order = oldest_covered(inbox);

	if (order)
		drop(inbox, order);
	else
		inbox_deliver(inbox);
	list_for_each (struct order, oldest, &inbox->waiting, link) {
		if (inbox->count <= WAITING_MAX)
			break;
		refuse(inbox, oldest->panel,
		       "segpaneld is away, and too many messages wait for it");
		drop(inbox, oldest);
	}
}

void inbox_add(struct inbox *inbox, const char *panel, bool plain_text,
	       const struct mosquitto_message *message)
{
	struct error error;

	/* This is how a retained message is deleted, so it is no mistake. */
	if (!plain_text && message->payloadlen == 0)
		return;

	struct order *order =
		order_new(inbox->broker->settings, panel, plain_text, message, &error);

	if (!order) {
		refuse(inbox, panel, error.message);
		return;
	}
	list_append(&inbox->waiting, &order->link);
	if (++inbox->count > WAITING_MAX)
		make_room(inbox);
}
