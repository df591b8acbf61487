/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "methods/methods.h"
#include "methods/params.h"

static unsigned read_kinds(struct call *call, struct param events)
{
	unsigned kinds = 0;

	if (!events.value)
		return 1U << EVENT_KEY | 1U << EVENT_STATE;
	if (!json_object_is_type(events.value, json_type_array))
		param_refuse(call, events, "a list such as [\"key\"]");
	for (size_t i = 0; i < json_length(events.value); i++) {
		const struct param kind = { json_at(events.value, i), "event" };

		/* "lost" is always on, so asking for it is no mistake. */
		if (param_require(call, kind) && !streq(json_object_get_string(kind.value), "lost"))
			kinds |= 1U << param_choice(call, kind, event_words, EVENT_KEY);
	}
	return kinds;
}

void method_subscribe(struct call *call)
{
	struct subscription subscription = {
		.kinds = read_kinds(call, param(call, "events")),
		.raw = param_bool(call, param(call, "raw"), false),
	};

	if (!call_ok(call))
		return;
	if (call->panel)
		snprintf(subscription.panel, sizeof(subscription.panel), "%s",
			 call->panel->config->name);
	session_subscribe(call->session, &subscription);
	call->result = json_object_new_object();
}
