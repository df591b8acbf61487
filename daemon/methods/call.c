/* SPDX-License-Identifier: MIT */
#include "methods/call.h"

#include <stdarg.h>
#include <stdio.h>

#include "common/utf8.h"

const struct failure_names *failure_names(enum failure failure)
{
	static const struct failure_names names[] = {
		[FAILURE_PARSE] = { -32700, "parse_error", "ParseError" },
		[FAILURE_REQUEST] = { -32600, "invalid_request", "InvalidRequest" },
		[FAILURE_METHOD] = { -32601, "method_not_found", "MethodNotFound" },
		[FAILURE_PARAMS] = { -32602, "invalid_params", "InvalidParams" },
		[FAILURE_MEMORY] = { -32603, "internal_error", "InternalError" },
		[FAILURE_PANEL] = { -32001, "no_such_panel", "NoSuchPanel" },
		[FAILURE_NOT_FOUND] = { -32002, "not_found", "NotFound" },
		[FAILURE_UNSUPPORTED] = { -32003, "not_supported", "NotSupported" },
		[FAILURE_LIMIT] = { -32004, "limit_exceeded", "LimitExceeded" },
		[FAILURE_ACCESS] = { -32005, "access_denied", "AccessDenied" },
	};

	return &names[failure];
}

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
