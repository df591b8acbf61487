/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "methods/methods.h"
#include "methods/params.h"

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
	const uint64_t end = monotonic_ns() + param_lifetime(call, 200);

	if (!call_ok(call) || !check_tone(call, hz))
		return;
	call->panel->settings.tone_hz = hz;
	call->panel->settings.tone_until = end;
}
