/* SPDX-License-Identifier: MIT */
#include "methods/methods.h"
#include "methods/params.h"

void method_test(struct call *call)
{
	const uint64_t end = monotonic_ns() + param_lifetime(call, 2000);

	if (!call_ok(call))
		return;
	call->panel->settings.test_until = end;
}
