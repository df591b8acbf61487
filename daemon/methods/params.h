/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * These read and check parameters. A wrong value fails the call and gives the fallback, so a method
 * can read several and then look at call_ok() once. A missing or null value gives the fallback too.
 */

#include "methods/call.h"

struct param {
	json_object *value;
	/* Messages call the parameter by this name. */
	const char *name;
};

static inline struct param member(json_object *object, const char *name)
{
	return (struct param){ json_get(object, name), name };
}

static inline struct param param(const struct call *call, const char *name)
{
	return member(call->params, name);
}

/* `wanted` completes "NAME must be". Returns false. */
bool param_refuse(struct call *call, struct param param, const char *wanted);
bool param_require(struct call *call, struct param param);

/* Fails the call if `object` has a member that is not in `known`, which ends with NULL. */
bool param_only(struct call *call, json_object *object, const char *const *known);

const char *param_string(struct call *call, struct param param);
const char *param_name(struct call *call, struct param param);
/* Reads `for_ms`, which is at most 49 days, and returns nanoseconds. */
uint64_t param_lifetime(struct call *call, uint32_t fallback_ms);
bool param_bool(struct call *call, struct param param, bool fallback);
int64_t param_integer(struct call *call, struct param param, int64_t min, int64_t max,
		      int64_t fallback);
double param_number(struct call *call, struct param param);
double param_percent(struct call *call, struct param param);
/* Returns an index into `choices`, which ends with NULL. */
unsigned param_choice(struct call *call, struct param param, const char *const *choices,
		      unsigned fallback);
json_object *param_object(struct call *call, struct param param);
