/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <poll.h>
#include <stdio.h>

#include "build-config.h"
#include "client/sysmon/show.h"
#include "client/sysmon/source.h"
#include "common/utf8.h"

#define SYSMON_CONFIG "/etc/segpanel/sysmon.conf"
#define EXIT_USAGE 2
#define CHECK_SAMPLE_MS 200

struct arguments {
	const char *config;
	const char *socket;
	const char *root;
	bool check;
};

static const char usage[] =
	"Usage: segpanel-sysmon [OPTION]...\n"
	"Shows the time and the system's state on a segment display.\n"
	"\n"
	"  --config FILE   the pages and icons; " SYSMON_CONFIG " if it exists\n"
	"  --socket PATH   the daemon's socket; also $SEGPANEL_SOCKET\n"
	"  --root DIR      read /proc, /sys and all other paths under DIR\n"
	"  --check         check the file, print each page and icon, and exit\n"
	"  -h, --help      show this\n"
	"  --version       show the version\n";

static void print_page(const struct page *page, const char *root)
{
	struct reading reading;
	char digits[DIGITS_SIZE];
	char name[64];
	char unit[sizeof(reading.text)];

	printf("page %s: ", utf8_printable(name, sizeof(name), page->name));
	if (!page_read(page, root, &reading))
		puts("nothing to read");
	else if (reading.kind != READING_NUMBER)
		puts(reading.text);
	else
		printf("%s%s\n", number_text(digits, reading.number, page->precision, SIZE_MAX),
		       utf8_printable(unit, sizeof(unit), reading.text));
}

static int print_all(struct settings *settings, const char *root)
{
	sample_all(settings, root);
	poll(NULL, 0, (int)min_u64(CHECK_SAMPLE_MS, settings->interval_ms));
	sample_all(settings, root);
	for (size_t i = 0; i < settings->page_count; i++)
		print_page(&settings->pages[i], root);
	for (size_t i = 0; i < settings->icon_count; i++)
		printf("icon %s: %s\n", settings->icons[i].name,
		       icon_is_lit(&settings->icons[i], root) ? "on" : "off");
	return EXIT_SUCCESS;
}

static int run(const struct arguments *arguments)
{
	CLEANUP(settings_clear) struct settings settings = { 0 };
	CLEANUP(report_clear) struct report report = { 0 };

	settings_load(&settings, arguments->config ? arguments->config : SYSMON_CONFIG,
		      !arguments->config, &report);
	for (size_t i = 0; i < report.count; i++)
		fprintf(stderr, "%s\n", report.messages[i]);
	if (report.problems)
		return EXIT_FAILURE;
	if (arguments->check)
		return print_all(&settings, arguments->root);
	return show_for_ever(&settings, arguments->root, arguments->socket);
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "root", required_argument, NULL, 'r' },
		{ "check", no_argument, NULL, 'k' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'v' },
		{ 0 },
	};
	struct arguments arguments = { .root = "" };

	for (int option; (option = getopt_long(argc, argv, "h", options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			arguments.config = optarg;
			break;
		case 's':
			arguments.socket = optarg;
			break;
		case 'r':
			arguments.root = optarg;
			break;
		case 'k':
			arguments.check = true;
			break;
		case 'h':
			return fputs(usage, stdout) < 0;
		case 'v':
			return puts("segpanel-sysmon " SEGPANEL_VERSION) < 0;
		default:
			fputs(usage, stderr);
			return EXIT_USAGE;
		}
	}
	if (optind < argc) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}
	return run(&arguments);
}
