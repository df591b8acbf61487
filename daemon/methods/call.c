/* SPDX-License-Identifier: MIT */
#include "methods/call.h"

bool call_fail(struct call *call, enum failure failure, const char *format, ...)
{
	va_list arguments;

	if (!call_ok(call))
		return false;
	va_start(arguments, format);
	error_format(call->error.message, sizeof(call->error.message), format, arguments);
	va_end(arguments);
	call->failure = failure;
	return false;
}

bool call_out_of_memory(struct call *call)
{
	return call_fail(call, FAILURE_MEMORY, "the daemon is out of memory");
}
