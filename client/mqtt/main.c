/* SPDX-License-Identifier: MIT */
#include "client/mqtt/node.h"
#include "client/service.h"
#include "common/utf8.h"

#define MQTT_CONFIG "/etc/segpanel/mqtt.conf"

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

int main(int argc, char **argv)
{
	CLEANUP(settings_clear) struct settings settings = { 0 };
	CLEANUP(report_clear) struct report report = { 0 };
	struct arguments arguments = { .config = MQTT_CONFIG };

	program_name = "segpanel-mqtt";
	service_read_arguments(&arguments, usage, argc, argv);
	settings_load(&settings, arguments.config, &report);
	if (service_print_problems(&report))
		return STATUS_FAILED;
	if (!arguments.check)
		return node_run(&settings, arguments.socket);
	print_settings(&settings);
	return STATUS_DONE;
}
