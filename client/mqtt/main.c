/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>

#include "build-config.h"
#include "client/mqtt/node.h"
#include "common/utf8.h"

#define MQTT_CONFIG "/etc/segpanel/mqtt.conf"
#define EXIT_USAGE 2

static const char usage[] =
	"Usage: segpanel-mqtt [OPTION]...\n"
	"Joins this machine's segment displays to an MQTT broker and Home Assistant.\n"
	"\n"
	"  --config FILE   the broker and what to show; " MQTT_CONFIG " by default\n"
	"  --socket PATH   the daemon's socket; also $SEGPANEL_SOCKET\n"
	"  --check         check the file, print what it means, and exit without connecting\n"
	"  -h, --help      show this\n"
	"  --version       show the version\n";

static void print_word(const char *label, const char *text)
{
	char safe[TOPIC_SIZE];

	if (text)
		printf("%s%s", label, utf8_printable(safe, sizeof(safe), text));
}

static void print_settings(const struct settings *settings)
{
	print_word("broker ", settings->host);
	printf(" port %d, %s TLS", settings->port, settings->tls ? "with" : "without");
	print_word(", as ", settings->username);
	print_word(" with ", settings->password_file ? "a password" : NULL);
	print_word("\ntopics under ", settings->prefix);
	printf("/%s/", settings->node);
	for (size_t i = 0; i < settings->group_count; i++)
		print_word(i ? ", " : ", and for the groups ", settings->groups[i]);
	print_word("\ndiscovery under ", settings->discovery ? settings->discovery_prefix : NULL);
	for (size_t i = 0; i < settings->show_count; i++) {
		const struct show_settings *show = &settings->shows[i];

		print_word("\nshow ", show->name);
		print_word(": ", show->topic);
		print_word(", member ", show->member);
		print_word(", unit ", show->unit);
		printf(", on %s %s", show->element ? element_words[show->kind] : "the first",
		       show->element ? show->element : "field");
		print_word(" of panel ", show->panel);
	}
	putchar('\n');
}

static int run(const char *config, const char *socket, bool check)
{
	CLEANUP(settings_clear) struct settings settings = { 0 };
	CLEANUP(report_clear) struct report report = { 0 };

	settings_load(&settings, config, &report);
	for (size_t i = 0; i < report.count; i++)
		fprintf(stderr, "%s\n", report.messages[i]);
	if (report.problems)
		return EXIT_FAILURE;
	if (!check)
		return node_run(&settings, socket);
	print_settings(&settings);
	return EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{ 0 },
	};
	const char *config = MQTT_CONFIG;
	const char *socket = NULL;
	bool check = false;
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) != -1 && option != '?') {
		if (option == 'h')
			return fputs(usage, stdout) < 0;
		if (option == 'v')
			return puts("segpanel-mqtt " SEGPANEL_VERSION) < 0;
		if (option == 'c')
			config = optarg;
		else if (option == 's')
			socket = optarg;
		else
			check = true;
	}
	if (option == '?' || optind < argc) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}
	return run(config, socket, check);
}
