/* SPDX-License-Identifier: MIT */
#include "methods/methods.h"
#include "methods/params.h"
#include "panel/write.h"

void method_clear(struct call *call)
{
	struct panel *panel = call->panel;
	const char *name = param_name(call, param(call, "layer"));
	const bool all = param_bool(call, param(call, "all"), false);

	if (name && all)
		call_fail(call, FAILURE_PARAMS, "give layer or all, not both");
	if (!call_ok(call))
		return;
	write_clear(&panel->layers, call->session->id, name, all);
	if (!name) {
		panel_end_start_text(panel);
		panel->settings.test_until = 0;
	}
}
