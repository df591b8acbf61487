/* SPDX-License-Identifier: MIT */
#include "methods/call.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"

bool call_fail(struct call *call, enum failure failure, const char *format, ...)
{
	char text[sizeof(call->error.message)];
	va_list arguments;

	if (!call_ok(call))
		return false;
	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	utf8_printable(call->error.message, sizeof(call->error.message), text);
	call->failure = failure;
	return false;
}

bool call_out_of_memory(struct call *call)
{
	return call_fail(call, FAILURE_MEMORY, "the daemon is out of memory");
}
