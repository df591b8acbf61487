/* SPDX-License-Identifier: MIT */
#pragma once

/* segpanel-sysmon and segpanel-mqtt start alike, and take the same options but for --root. */

#include "client/program.h"
#include "common/report.h"

struct arguments {
	const char *config;
	const char *socket;
	const char *root;
	bool check;
};

/* Exits after --help, --version or a mistake. --root is refused unless it has a default. */
void service_read_arguments(struct arguments *arguments, const char *usage, int argc, char **argv);
/* Prints what is wrong with the configuration, and returns whether there was anything. */
bool service_print_problems(const struct report *report);
