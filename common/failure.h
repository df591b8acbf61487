/* SPDX-License-Identifier: MIT */
#pragma once

/* These are the ways in which a request can fail, and what each is called on every interface. */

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
	/* The library returns this errno, negated. */
	int error_number;
	const char *name;
	const char *bus_name;
};

const struct failure_names *failure_names(enum failure failure);
/* Returns the positive errno for a failure's name on the socket, or EPROTO for an unknown one. */
int failure_errno(const char *name);
