/* SPDX-License-Identifier: MIT */
#pragma once

/* One request on its way through a method. */

#include "common/failure.h"
#include "common/json_util.h"
#include "methods/session.h"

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

/* The first failure is the one that is reported. Returns false. */
bool call_fail(struct call *call, enum failure failure, const char *format, ...) PRINTF_LIKE(3, 4);
bool call_out_of_memory(struct call *call);

static inline bool call_ok(const struct call *call)
{
	return call->failure == FAILURE_NONE;
}
