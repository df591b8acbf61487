/* SPDX-License-Identifier: MIT */
#include "common/parse.h"
#include "methods/methods.h"
#include "methods/params.h"
#include "panel/mount.h"
#include "sim/board.h"

/* A fault strikes the first module, or the one that a suffix names, as in "absent-2". */
static size_t split_module(struct call *call, json_object **fault)
{
	const char *word = param_string(call, param(call, "fault"));
	const char *hyphen = word ? strrchr(word, '-') : NULL;
	int64_t module = 1;

	if (hyphen && parse_integer(hyphen + 1, 1, (int64_t)call->panel->config->modules, &module))
		*fault = json_object_new_string_len(word, (int)(hyphen - word));
	else
		*fault = json_object_get(param(call, "fault").value);
	return (size_t)module - 1;
}

void method_sim_fault(struct call *call)
{
	static const char *const names[] = {
		[SIM_BROWNOUT] = "brownout",
		[SIM_STALL] = "stall",
		[SIM_OVERRUN] = "overrun",
		[SIM_ABSENT] = "absent",
		[SIM_UNPLUGGED] = "unplugged",
		[SIM_NAK] = "nak",
		[SIM_DATA_LOW] = "data_low",
		[SIM_DATA_HIGH] = "data_high",
		[SIM_IRQ_LOW] = "irq_low",
		[SIM_IRQ_HIGH] = "irq_high",
		NULL,
	};
	const struct panel_config *config = call->panel->config;
	autoput json_object *word = NULL;
	const size_t module = split_module(call, &word);
	const enum sim_fault fault =
		param_choice(call, (struct param){ word, "fault" }, names, SIM_BROWNOUT);
	const bool active = param_bool(call, param(call, "active"), true);

	if (!param_require(call, param(call, "fault")) || !call_ok(call))
		return;
	if (sim_chip_fault(call->panel->mount->models[module], fault, active) < 0)
		call_fail(call, FAILURE_UNSUPPORTED,
			  "the %s of panel %s, as it is wired, cannot have the fault %s",
			  config->chip.type->name, config->name, names[fault]);
	call->result = json_object_new_object();
}
