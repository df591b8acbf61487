/* SPDX-License-Identifier: MIT */
/* `test` and `beep`, which override the layers for a while. */

#include <stdio.h>

#include "methods/methods.h"
#include "methods/params.h"

static uint64_t read_end(struct call *call, int64_t usual_ms)
{
	const int64_t ms = param_integer(call, param(call, "for_ms"), 1, DURATION_MAX_MS, usual_ms);

	return monotonic_ns() + (uint64_t)ms * NS_PER_MS;
}

void method_test(struct call *call)
{
	const uint64_t end = read_end(call, 2000);

	if (!call_ok(call))
		return;
	call->panel->settings.test_until = end;
	panel_changed(call->panel);
}

static bool check_tone(struct call *call, uint32_t hz)
{
	const struct panel_config *config = call->panel->config;
	const uint32_t *tones = config->chip.traits.tones_hz;
	char list[64] = "";

	if (!tones)
		return call_fail(call, FAILURE_UNSUPPORTED,
				 "the %s of panel %s has no buzzer output", config->chip.type->name,
				 config->name);
	for (size_t i = 0; tones[i]; i++) {
		const size_t used = strlen(list);

		if (tones[i] == hz)
			return true;
		snprintf(list + used, sizeof(list) - used, "%s%u", i ? " or " : "", tones[i]);
	}
	return call_fail(call, FAILURE_UNSUPPORTED, "the %s of panel %s beeps at %s Hz, not %u",
			 config->chip.type->name, config->name, list, hz);
}

void method_beep(struct call *call)
{
	const uint32_t hz = (uint32_t)param_integer(call, param(call, "hz"), 1, INT32_MAX, 2000);
	const uint64_t end = read_end(call, 200);

	if (!call_ok(call) || !check_tone(call, hz))
		return;
	call->panel->settings.tone_hz = hz;
	call->panel->settings.tone_until = end;
	panel_changed(call->panel);
}
