/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <malloc.h>
#include <stdio.h>
#include <sys/resource.h>

#include "build-config.h"
#include "service.h"

#define EXIT_USAGE 2

static const char help[] =
	"Usage: segpaneld [OPTION]...\n"
	"Drives segment displays and their keypads.\n"
	"\n"
	"  -c, --config FILE     the panels (" DEFAULT_CONFIG ")\n"
	"  -s, --socket PATH     where to listen (" DEFAULT_SOCKET ")\n"
#if HAVE_DBUS
	"      --dbus BUS        system (the default), session or off\n"
#else
	"      --dbus off        changes nothing, as this build has no D-Bus\n"
#endif
	"      --simulate        put a chip model under every panel\n"
	"      --check           check the configuration and its layouts, and exit\n"
	"      --trace FILE.vcd  record the GPIO waveforms\n"
	"  -h, --help            show this help\n"
	"      --version         show the version\n"
	"\n"
	"Examples:\n"
	"  segpaneld --check\n"
	"  segpaneld --config my.conf --socket /tmp/my.socket --dbus off --simulate\n";

static _Noreturn void exit_misused(void)
{
	log_error("See segpaneld --help.");
	exit(EXIT_USAGE);
}

static enum dbus_kind parse_bus(const char *word)
{
	static const char *const names[] = {
		[DBUS_SYSTEM] = "system", [DBUS_SESSION] = "session", [DBUS_OFF] = "off", NULL
	};
	const int kind = word_find(names, word);

	if (!HAVE_DBUS && kind != DBUS_OFF)
		log_error("segpaneld: built without D-Bus (-Ddbus=disabled), so --dbus can only be "
			  "off");
	else if (kind < 0)
		log_error("segpaneld: --dbus is system, session or off, not \"%s\"", word);
	else
		return (enum dbus_kind)kind;
	exit_misused();
}

/* Returns whether --check is given. It exits after --help, --version or a mistake. */
static bool parse_arguments(int argc, char **argv, struct service_options *options)
{
	static const struct option known[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "dbus", required_argument, NULL, 'b' },
		{ "simulate", no_argument, NULL, 'm' },
		{ "check", no_argument, NULL, 'k' },
		{ "trace", required_argument, NULL, 't' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{ 0 },
	};
	bool check = false;

	for (int option; (option = getopt_long(argc, argv, "c:s:h", known, NULL)) != -1;) {
		switch (option) {
		case 'c':
			options->config_path = optarg;
			break;
		case 's':
			options->socket_path = optarg;
			break;
		case 'b':
			options->dbus = parse_bus(optarg);
			break;
		case 'm':
			options->simulate = true;
			break;
		case 'k':
			check = true;
			break;
		case 't':
			options->trace_path = optarg;
			break;
		case 'h':
			exit(fputs(help, stdout) < 0);
		case 'v':
			exit(puts("segpaneld " SEGPANEL_VERSION) < 0);
		default:
			exit_misused();
		}
	}
	if (optind == argc)
		return check;
	log_error("segpaneld: unexpected argument \"%s\"; a file goes after --config",
		  argv[optind]);
	exit_misused();
}

static void fit_process(void)
{
	struct rlimit files;

	/* The usual soft limit is there for select(), and is below our limit on clients. */
	if (getrlimit(RLIMIT_NOFILE, &files) == 0) {
		files.rlim_cur = files.rlim_max;
		setrlimit(RLIMIT_NOFILE, &files);
	}
#ifdef M_ARENA_MAX
	/* Bus threads hardly allocate, so a heap for each would only waste memory. */
	mallopt(M_ARENA_MAX, 1);
#endif
}

int main(int argc, char **argv)
{
	struct service_options options = { .config_path = DEFAULT_CONFIG,
					   .socket_path = DEFAULT_SOCKET,
					   .dbus = DBUS_SYSTEM };

	log_init();

	const bool check = parse_arguments(argc, argv, &options);
	struct config *config = service_load_config(&options, NULL);

	if (!config)
		return EXIT_FAILURE;
	if (check) {
		printf("The configuration is fine: %zu panel%s.\n", config->count,
		       config->count == 1 ? "" : "s");
		config_free(config);
		return EXIT_SUCCESS;
	}
	fit_process();
	return service_run(&options, config) < 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}
