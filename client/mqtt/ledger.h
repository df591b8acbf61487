/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * The ledger has what messages have put on the panels, to write it again when the daemon returns.
 * It is a list of orders from the oldest, each of one item. A new one replaces that for the same
 * item and layer, so the layouts bound its length.
 */

#include "client/mqtt/order.h"
#include "client/mqtt/panels.h"

/* Notes an order that the panel has accepted. The caller keeps the order. */
void ledger_note(struct list *ledger, const struct order *order, const struct panel *panel);
/* Writes again what one panel had. */
void ledger_replay(struct list *ledger, struct panels *panels, const char *panel);
