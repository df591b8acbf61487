/* SPDX-License-Identifier: MIT */

/* `resume` is here too, since it differs from `pause` only in one flag. */

#include "methods/items_json.h"
#include "methods/methods.h"
#include "methods/params.h"

static void set_paused(struct call *call, bool paused)
{
	static const unsigned kinds[] = { 1U << CONTENT_COUNTDOWN, 1U << CONTENT_STOPWATCH,
					  1U << CONTENT_COUNTDOWN | 1U << CONTENT_STOPWATCH };
	struct panel *panel = call->panel;
	const uint64_t now = monotonic_ns();
	const unsigned kind =
		param_choice(call, param(call, "timer"), timer_words, ARRAY_SIZE(kinds) - 1);
	const char *field = param_string(call, param(call, "field"));
	const struct timer_choice choice = {
		.kinds = kinds[kind],
		.layer = param_name(call, param(call, "layer")),
		.field = field ? element_find(call, ELEMENT_FIELD, field) : NULL,
	};

	if (!call_ok(call))
		return;
	layers_expire(&panel->layers, now);
	panel_changed(panel);
	if (!write_pause(&panel->layers, &choice, paused, now))
		call_fail(call, FAILURE_NOT_FOUND, "panel %s has no %s%s%s%s%s",
			  panel->config->name,
			  timer_words[kind] ? timer_words[kind] : "countdown or stopwatch",
			  field ? " in field " : "", field ? field : "",
			  choice.layer ? " on layer " : "", choice.layer ? choice.layer : "");
}

void method_pause(struct call *call)
{
	set_paused(call, true);
}

void method_resume(struct call *call)
{
	set_paused(call, false);
}
