/* SPDX-License-Identifier: MIT */
/* The readings of segpanel-sysmon that depend on time. */
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

#include "client/sysmon/source.h"
#include "client/sysmon/system.h"
#include "unit.h"

static char root[] = "/tmp/segpanel-XXXXXX";

static void put(const char *name, const char *text)
{
	char path[256];

	snprintf(path, sizeof(path), "%s%s", root, name);
	for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		mkdir(path, 0700);
		*slash = '/';
	}

	FILE *file = fopen(path, "we");

	assert_non_null(file);
	fputs(text, file);
	fclose(file);
}

static void expect(struct page *page, uint64_t second, const char *wanted)
{
	struct reading reading;
	char text[300];

	page_sample(page, root, second * NS_PER_S);
	assert_true(page_read(page, root, &reading));
	snprintf(text, sizeof(text), "%g%s", reading.number, reading.text);
	assert_string_equal(reading.kind == READING_NUMBER ? text : reading.text, wanted);
}

/* Returns the names of the files under /choices that a pattern finds, run together. */
static const char *matches(const char *pattern)
{
	static char names[64];
	CLEANUP(globfree) glob_t found = system_glob(root, "/choices/%s", pattern);
	char *end = names;

	*end = '\0';
	for (size_t i = 0; i < found.gl_pathc; i++)
		end = stpcpy(end, strrchr(found.gl_pathv[i], '/'));
	return names;
}

TEST(braces_give_choices_as_in_a_shell)
{
	put("/choices/sda", "");
	put("/choices/sdb", "");
	put("/choices/mmc0", "");
	put("/choices/{odd", "");
	put("/choices/x,y", "");
	assert_string_equal(matches("sd{b,a}"), "/sdb/sda");
	assert_string_equal(matches("{none,mmc*,gone,sd{a,b}}"), "/mmc0/sda/sdb");
	assert_string_equal(matches("{s,m}{da,mc0}{,1}"), "/sda/mmc0");
	assert_string_equal(matches("{x\\,y,sda}"), "/x,y/sda");
	assert_string_equal(matches("{odd"), "/{odd");
	assert_string_equal(matches("{none,gone}"), "");
}

TEST(cpu_leaves_out_idle_and_waiting)
{
	struct page page = { .source = SOURCE_CPU };

	put("/proc/stat", "cpu  100 0 100 500 50 0 0 0 70 0\ncpu0 1 1 1 1\n");
	expect(&page, 1, "--");
	put("/proc/stat", "cpu  120 0 105 565 60 0 0 0 90 0\ncpu0 1 1 1 1\n");
	expect(&page, 2, "25");
}

TEST(network_adds_real_devices_and_scales)
{
	struct page page = { .source = SOURCE_NETWORK, .direction = DIRECTION_IN };

	put("/sys/class/net/eth0/device/vendor", "");
	put("/sys/class/net/eth0/statistics/rx_bytes", "5000000000\n");
	put("/sys/class/net/eth0/statistics/tx_bytes", "0\n");
	put("/sys/class/net/lo/statistics/rx_bytes", "0\n");
	expect(&page, 1, "--");
	put("/sys/class/net/eth0/statistics/rx_bytes", "5000025000\n");
	put("/sys/class/net/eth0/statistics/tx_bytes", "999\n");
	put("/sys/class/net/lo/statistics/rx_bytes", "999\n");
	expect(&page, 3, "12.5k");
	put("/sys/class/net/eth0/statistics/rx_bytes", "5003025000\n");
	expect(&page, 4, "3M");
	put("/sys/class/net/eth0/statistics/rx_bytes", "7\n");
	expect(&page, 5, "3M");
	expect(&page, 6, "0k");
}

TEST(a_disk_counts_sectors_and_lights_an_icon)
{
	struct page page = {
		.source = SOURCE_DISK, .device = "sd?", .direction = DIRECTION_OUT, .scale = 2
	};
	struct icon icon = { .disk = "sda" };

	put("/sys/class/block/sda/stat", "  1 2 30 4 5 6 70 8\n");
	expect(&page, 1, "--");
	icon_sample(&icon, root, 1);
	assert_false(icon_is_lit(&icon, root));
	put("/sys/class/block/sda/stat", "  1 2 90 4 5 6 1070 8\n");
	expect(&page, 2, "0.512");
	icon_sample(&icon, root, 2);
	assert_true(icon_is_lit(&icon, root));
	icon_sample(&icon, root, 3);
	assert_false(icon_is_lit(&icon, root));
}

static int remove_entry(const char *path, const struct stat *file, int type, struct FTW *walk)
{
	(void)file;
	(void)type;
	(void)walk;
	return remove(path);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(braces_give_choices_as_in_a_shell),
		cmocka_unit_test(cpu_leaves_out_idle_and_waiting),
		cmocka_unit_test(network_adds_real_devices_and_scales),
		cmocka_unit_test(a_disk_counts_sectors_and_lights_an_icon),
	};

	if (!mkdtemp(root))
		return 1;

	const int failed = cmocka_run_group_tests(tests, NULL, NULL);

	nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	return failed;
}
