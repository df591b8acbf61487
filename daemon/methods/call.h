/* SPDX-License-Identifier: MIT */
#pragma once

/* One request on its way through a method. */

#include "methods/json.h"
#include "methods/session.h"

enum failure {
	FAILURE_NONE,
	FAILURE_PARSE,
	FAILURE_REQUEST,
	FAILURE_METHOD,
	FAILURE_PARAMS,
	FAILURE_MEMORY,
	FAILURE_PANEL,
	FAILURE_NOT_FOUND,
	FAILURE_UNSUPPORTED,
	FAILURE_LIMIT,
	FAILURE_ACCESS,
};

struct failure_names {
	int code;
	const char *name;
	const char *bus_name;
};

struct call {
	struct session *session;
	/* An object, or NULL for none. */
	json_object *params;
	/* NULL if the method is for all panels. */
	struct panel *panel;

	enum failure failure;
	struct error error;
	/* The caller's to release. For a method that waits, its warnings, or NULL for none. */
	json_object *result;
	/* What such a method waits for. It may ask for keys; method_call() fills in the rest. */
	struct mark mark;
};

const struct failure_names *failure_names(enum failure failure);

/* The first failure is the one that is reported. Returns false. */
bool call_fail(struct call *call, enum failure failure, const char *format, ...) PRINTF_LIKE(3, 4);
bool call_out_of_memory(struct call *call);

static inline bool call_ok(const struct call *call)
{
	return call->failure == FAILURE_NONE;
}
