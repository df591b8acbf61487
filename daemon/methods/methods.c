/* SPDX-License-Identifier: MIT */
#include "methods/methods.h"

#include "common/hint.h"
#include "methods/field_json.h"
#include "methods/params.h"
#include "panel/mount.h"

#define PARAMS(...) ((const char *const[]){ "panel", __VA_ARGS__ })
#define WRITE(...) PARAMS("wait", __VA_ARGS__), .waits = true

static const struct method methods[] = {
	{ "set", method_set,
	  WRITE(FIELD_MEMBERS, "field", "fields", "icons", "bars", "raw", "layer", "priority",
		"for_ms", "bound", "brightness", "power", NULL) },
	{ "clear", method_clear, WRITE("layer", "all", NULL) },
	{ "pause", method_pause, WRITE("timer", "layer", "field", NULL) },
	{ "resume", method_resume, WRITE("timer", "layer", "field", NULL) },
	{ "test", method_test, WRITE("for_ms", NULL) },
	{ "beep", method_beep, WRITE("hz", "for_ms", NULL) },
	{ "status", method_status, PARAMS(NULL), .for_all = true },
	{ "describe", method_describe, PARAMS(NULL), .waits = false },
	{ "subscribe", method_subscribe, PARAMS("events", "raw", NULL), .for_all = true },
	{ "unsubscribe", method_unsubscribe, PARAMS(NULL), .for_all = true },
	{ "sim_key", method_sim_key, WRITE("key", "down", NULL), .needs_model = true },
	{ "sim_fault", method_sim_fault, PARAMS("fault", "active", NULL), .needs_model = true },
};

const struct method *method_find(struct call *call, const char *name)
{
	struct hint hint = { .given = name };

	for (size_t i = 0; i < ARRAY_SIZE(methods); i++)
		if (streq(methods[i].name, name))
			return &methods[i];
	for (size_t i = 0; i < ARRAY_SIZE(methods); i++)
		hint_offer(&hint, methods[i].name);
	call_fail(call, FAILURE_METHOD, "unknown method \"%.64s\"; %s", name, hint_text(&hint));
	return NULL;
}

static bool choose_panel(struct call *call, const char *name)
{
	const struct panels *panels = call->session->api->panels;
	struct hint hint = { .given = name ? name : "" };

	if (panels->count == 0)
		return call_fail(call, FAILURE_PANEL,
				 "no panel is configured; see man segpanel.conf");
	call->panel = name ? panels_find(panels, name) : panels->panel[0];
	if (name ? call->panel != NULL : panels->count == 1)
		return true;

	for (size_t i = 0; i < panels->count; i++)
		hint_offer(&hint, panels->panel[i]->config->name);
	if (!name)
		return call_fail(call, FAILURE_PANEL, "there are %zu panels, so name one: %s",
				 panels->count, hint.list);
	return call_fail(call, FAILURE_PANEL, "there is no panel \"%.64s\"; %s", name,
			 hint_text(&hint));
}

bool method_call(const struct method *method, struct call *call)
{
	const char *name = param_string(call, param(call, "panel"));
	const bool wait = param_bool(call, param(call, "wait"), true);

	if (!param_only(call, call->params, method->params) || !call_ok(call))
		return false;
	if ((name || !method->for_all) && !choose_panel(call, name))
		return false;
	if (method->needs_model && !call->panel->mount->models[0])
		return call_fail(call, FAILURE_UNSUPPORTED,
				 "panel %s is not simulated; only a chip model takes made-up keys "
				 "and faults",
				 call->panel->config->name);
	method->run(call);
	if (!call_ok(call))
		json_object_put(take(call->result));
	else if (method->waits)
		panel_mark(call->panel, &call->mark, monotonic_ns());
	if (!wait)
		call->mark = (struct mark){ 0 };
	return call_ok(call);
}
