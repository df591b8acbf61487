/* SPDX-License-Identifier: MIT */
#include <poll.h>

#include "client/service.h"
#include "client/sysmon/show.h"
#include "client/sysmon/source.h"

#define SYSMON_CONFIG "/etc/segpanel/sysmon.conf"
#define CHECK_SAMPLE_MS 200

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
	char digits[DIGITS_SIZE] = "";
	const bool found = page_read(page, root, &reading);

	if (found && reading.kind == READING_NUMBER)
		number_text(digits, reading.number, page->precision, SIZE_MAX);
	print_safely("page %s: %s%s\n", page->name, digits,
		     found ? reading.text : "nothing to read");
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
	return STATUS_DONE;
}

int main(int argc, char **argv)
{
	CLEANUP(settings_clear) struct settings settings = { 0 };
	CLEANUP(report_clear) struct report report = { 0 };
	struct arguments arguments = { .root = "" };

	program_name = "segpanel-sysmon";
	service_read_arguments(&arguments, usage, argc, argv);
	settings_load(&settings, arguments.config ? arguments.config : SYSMON_CONFIG,
		      !arguments.config, &report);
	if (service_print_problems(&report))
		return STATUS_FAILED;
	if (arguments.check)
		return print_all(&settings, arguments.root);
	return show_for_ever(&settings, arguments.root, arguments.socket);
}
