/* SPDX-License-Identifier: MIT */
#pragma once

/* A call is one request on its way through a method. */

#include "common/failure.h"
#include "common/json_util.h"
#include "methods/session.h"

struct call {
	struct session *session;
	/* The parameters come from the state file, so what the panel has lost since is left out. */
	bool restoring;
	/* This is an object, or NULL for no parameters. */
	json_object *params;
	/* This is NULL if the method is for all panels. */
	struct panel *panel;

	enum failure failure;
	struct error error;
	/* The caller owns this. A method that waits gives only its list of warnings, if any. */
	json_object *result;
	/* The reply waits for this. A method may ask for keys; method_call() fills in the rest. */
	struct mark mark;
};

/* Both return false. Only a call's first failure is kept. */
bool call_fail(struct call *call, enum failure failure, const char *format, ...) PRINTF_LIKE(3, 4);
bool call_out_of_memory(struct call *call);

static inline bool call_ok(const struct call *call)
{
	return call->failure == FAILURE_NONE;
}
