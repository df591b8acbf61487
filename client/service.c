/* SPDX-License-Identifier: MIT */
#include "client/service.h"

#include <getopt.h>

#include "build-config.h"

void service_read_arguments(struct arguments *arguments, const char *usage, int argc, char **argv)
{
	static const struct option all[] = {
		{ "root", required_argument, NULL, 'r' },
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{ 0 },
	};
	const struct option *options = arguments->root ? all : all + 1;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1 && option != '?') {
		if (option == 'h')
			exit(fputs(usage, stdout) < 0);
		if (option == 'v')
			exit(printf("%s " SEGPANEL_VERSION "\n", program_name) < 0);
		if (option == 'c')
			arguments->config = optarg;
		else if (option == 's')
			arguments->socket = optarg;
		else if (option == 'r')
			arguments->root = optarg;
		else
			arguments->check = true;
	}
	if (option == '?' || optind < argc) {
		fputs(usage, stderr);
		exit(STATUS_USAGE);
	}
}

bool service_print_problems(const struct report *report)
{
	for (size_t i = 0; i < report->count; i++)
		fprintf(stderr, "%s\n", report->messages[i]);
	return report->problems > 0;
}
