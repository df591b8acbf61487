/* SPDX-License-Identifier: MIT */
#include "common/failure.h"

#include <errno.h>

#include "common/util.h"

static const struct failure_names names[] = {
	[FAILURE_PARSE] = { -32700, EPROTO, "parse_error", "ParseError" },
	[FAILURE_REQUEST] = { -32600, EPROTO, "invalid_request", "InvalidRequest" },
	[FAILURE_METHOD] = { -32601, ENOSYS, "method_not_found", "MethodNotFound" },
	[FAILURE_PARAMS] = { -32602, EINVAL, "invalid_params", "InvalidParams" },
	[FAILURE_MEMORY] = { -32603, EIO, "internal_error", "InternalError" },
	[FAILURE_PANEL] = { -32001, ENODEV, "no_such_panel", "NoSuchPanel" },
	[FAILURE_NOT_FOUND] = { -32002, ENOENT, "not_found", "NotFound" },
	[FAILURE_UNSUPPORTED] = { -32003, EOPNOTSUPP, "not_supported", "NotSupported" },
	[FAILURE_LIMIT] = { -32004, E2BIG, "limit_exceeded", "LimitExceeded" },
	[FAILURE_ACCESS] = { -32005, EACCES, "access_denied", "AccessDenied" },
};

const struct failure_names *failure_names(enum failure failure)
{
	return &names[failure];
}

int failure_errno(const char *name)
{
	for (size_t i = FAILURE_NONE + 1; i < ARRAY_SIZE(names); i++)
		if (streq(names[i].name, name))
			return names[i].error_number;
	return EPROTO;
}
