/* SPDX-License-Identifier: MIT */
#include "methods/methods.h"
#include "methods/params.h"
#include "panel/mount.h"
#include "sim/board.h"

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
	const enum sim_fault fault = param_choice(call, param(call, "fault"), names, SIM_BROWNOUT);
	const bool active = param_bool(call, param(call, "active"), true);

	if (!param_require(call, param(call, "fault")) || !call_ok(call))
		return;
	if (sim_chip_fault(call->panel->mount->models[0], fault, active) < 0)
		call_fail(call, FAILURE_UNSUPPORTED,
			  "the %s of panel %s, as it is wired, cannot have the fault %s",
			  config->chip.type->name, config->name, names[fault]);
	call->result = json_object_new_object();
}
