/* SPDX-License-Identifier: MIT */
#include "client/sysmon/source.h"

#include <fnmatch.h>
#include <ifaddrs.h>
#include <limits.h>
#include <math.h>
#include <net/if.h>
#include <netdb.h>
#include <stdio.h>
#include <sys/statvfs.h>

#include "client/sysmon/system.h"
#include "common/utf8.h"

/* These are columns of /proc/stat. Those that follow, for guests, are part of user and nice. */
#define CPU_IDLE 3
#define CPU_IO_WAIT 4
#define CPU_COLUMNS 8

static bool cpu_ticks(const char *root, uint64_t *busy, uint64_t *all)
{
	char text[FILE_TEXT_SIZE];
	char *at = text + strlen("cpu ");

	if (!system_read(root, "/proc/stat", text) || strncmp(text, "cpu ", strlen("cpu ")) != 0)
		return false;
	for (int column = 0; column < CPU_COLUMNS; column++) {
		const uint64_t ticks = strtoull(at, &at, 10);

		*all += ticks;
		*busy += column == CPU_IDLE || column == CPU_IO_WAIT ? 0 : ticks;
	}
	return true;
}

void page_sample(struct page *page, const char *root, uint64_t now)
{
	uint64_t count = 0;
	uint64_t base = page->source == SOURCE_CPU ? 0 : now;
	bool found = false;

	if (page->source == SOURCE_CPU)
		found = cpu_ticks(root, &count, &base);
	else if (page->source == SOURCE_DISK)
		found = system_disk_bytes(root, page->device, page->direction, &count);
	else if (page->source == SOURCE_NETWORK)
		found = system_network_bytes(root, page->device, page->direction, &count);
	meter_feed(&page->meter, found, count, base);
}

static bool set_text(struct reading *reading, enum reading_kind kind, const char *text)
{
	reading->kind = kind;
	utf8_printable(reading->text, sizeof(reading->text), text);
	return true;
}

static bool read_meter(const struct page *page, struct reading *reading)
{
	static const char *const prefixes[] = { "", "k", "M", "G" };

	if (!page->meter.has_rate)
		return page->meter.primed && set_text(reading, READING_TEXT, "--");
	if (page->source == SOURCE_CPU) {
		reading->number = 100 * page->meter.rate;
		return true;
	}

	int scale = 0;

	reading->number = page->meter.rate * (double)NS_PER_S;
	do {
		reading->number /= 1000;
		scale++;
	} while (page->scale ? scale < page->scale : reading->number >= 999.5 && scale < 3);
	if (!page->scale)
		snprintf(reading->text, sizeof(reading->text), "%s%s", prefixes[scale],
			 page->unit ? page->unit : "");
	return true;
}

/* Patterns such as "@(a|b)" work only where the C library has them. */
#ifndef FNM_EXTMATCH
#define FNM_EXTMATCH 0
#endif

/* A NULL pattern stands for the names that processors' sensors have. */
static bool sensor_matches(const char *pattern, const char *name)
{
	static const char *const words[] = { "cpu", "soc", "pkg", "coretemp", "k10temp" };

	if (pattern)
		return fnmatch(pattern, name, FNM_CASEFOLD | FNM_EXTMATCH) == 0;
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (strcasestr(name, words[i]))
			return true;
	return false;
}

/* Finds a thermal zone or a hardware monitor by its number, or else as sensor_matches() does. */
static bool find_sensor(const char *root, const char *wanted, double *millidegrees)
{
	static const struct {
		const char *directory;
		const char *name;
		const char *value;
	} classes[] = {
		{ "/sys/class/thermal/thermal_zone", "/type", "/temp" },
		{ "/sys/class/hwmon/hwmon", "/name", "/temp1_input" },
	};
	const bool numbered = wanted && wanted[strspn(wanted, "0123456789")] == '\0';

	for (size_t class = 0; class < ARRAY_SIZE(classes); class ++) {
		CLEANUP(globfree)
		glob_t sensors = system_glob(root, "%s%s", classes[class].directory,
					     numbered ? wanted : "*");
		char name[FILE_TEXT_SIZE];

		for (size_t i = 0; i < sensors.gl_pathc; i++)
			if ((numbered ||
			     (system_read(sensors.gl_pathv[i], classes[class].name, name) &&
			      sensor_matches(wanted, name))) &&
			    system_number(sensors.gl_pathv[i], classes[class].value, 0,
					  millidegrees))
				return true;
	}
	return false;
}

static bool read_temperature(const struct page *page, const char *root, double *degrees)
{
	if (!find_sensor(root, page->device, degrees) &&
	    (page->device || !find_sensor(root, "*", degrees)))
		return false;
	*degrees /= 1000;
	if (page->fahrenheit)
		*degrees = *degrees * 9 / 5 + 32;
	return true;
}

static bool read_memory(const char *root, double *percent)
{
	char text[FILE_TEXT_SIZE];

	if (!system_read(root, "/proc/meminfo", text))
		return false;

	const char *total = strstr(text, "MemTotal:");
	const char *available = strstr(text, "MemAvailable:");

	if (!total || !available)
		return false;
	*percent = 100 - 100 * strtod(strchr(available, ':') + 1, NULL) /
				 strtod(strchr(total, ':') + 1, NULL);
	return true;
}

/* As in df, blocks that are reserved for root count as neither used nor free. */
static bool read_space(const struct page *page, const char *root, double *percent)
{
	char path[PATH_MAX];
	struct statvfs info;

	snprintf(path, sizeof(path), "%s%s", root, page->path);
	if (statvfs(path, &info) < 0)
		return false;

	const double used = (double)(info.f_blocks - info.f_bfree);

	*percent = 100 * used / (used + (double)info.f_bavail);
	return true;
}

static bool is_wanted_address(const struct page *page, const struct ifaddrs *entry)
{
	if (!entry->ifa_addr || entry->ifa_addr->sa_family != AF_INET)
		return false;
	if (page->device)
		return fnmatch(page->device, entry->ifa_name, 0) == 0;
	return (entry->ifa_flags & (IFF_RUNNING | IFF_LOOPBACK)) == IFF_RUNNING;
}

static bool read_address(const struct page *page, struct reading *reading)
{
	struct ifaddrs *entries;
	bool found = false;

	if (getifaddrs(&entries) < 0)
		return false;
	for (const struct ifaddrs *entry = entries; entry && !found; entry = entry->ifa_next)
		found = is_wanted_address(page, entry) &&
			getnameinfo(entry->ifa_addr, sizeof(struct sockaddr_in), reading->text,
				    sizeof(reading->text), NULL, 0, NI_NUMERICHOST) == 0;
	freeifaddrs(entries);
	reading->kind = READING_TEXT;
	return found;
}

static bool read_uptime(const char *root, struct reading *reading)
{
	double seconds;

	if (!system_number(root, "/proc/uptime", 0, &seconds))
		return false;

	const long minutes = (long)(seconds / 60);

	reading->kind = READING_TEXT;
	if (minutes < 24 * 60)
		snprintf(reading->text, sizeof(reading->text), "%ld:%02ld", minutes / 60,
			 minutes % 60);
	else
		snprintf(reading->text, sizeof(reading->text), "%ldd", minutes / (24 * 60));
	return true;
}

static bool read_file(const struct page *page, const char *root, struct reading *reading)
{
	CLEANUP(globfree) glob_t files = system_glob(root, "%s", page->path);
	char text[FILE_TEXT_SIZE];
	char *end;

	if (!files.gl_pathc || !system_read(files.gl_pathv[0], "", text) || !*text)
		return false;
	text[strcspn(text, "\r\n")] = '\0';
	reading->number = strtod(text, &end) / page->divisor;
	if (end != text && !*end && isfinite(reading->number))
		return true;
	reading->number = 0;
	return set_text(reading, READING_TEXT, text);
}

static bool read_source(const struct page *page, const char *root, struct reading *reading)
{
	switch (page->source) {
	case SOURCE_TIME:
	case SOURCE_DATE:
		return set_text(reading, READING_CLOCK, page->format);
	case SOURCE_TEXT:
		return set_text(reading, READING_TEXT, page->text);
	case SOURCE_TEMPERATURE:
		return read_temperature(page, root, &reading->number);
	case SOURCE_CPU:
	case SOURCE_DISK:
	case SOURCE_NETWORK:
		return read_meter(page, reading);
	case SOURCE_LOAD:
		return system_number(root, "/proc/loadavg", 0, &reading->number);
	case SOURCE_MEMORY:
		return read_memory(root, &reading->number);
	case SOURCE_SPACE:
		return read_space(page, root, &reading->number);
	case SOURCE_ADDRESS:
		return read_address(page, reading);
	case SOURCE_UPTIME:
		return read_uptime(root, reading);
	case SOURCE_FILE:
		return read_file(page, root, reading);
	}
	return false;
}

bool page_read(const struct page *page, const char *root, struct reading *reading)
{
	reading->number = 0;
	set_text(reading, READING_NUMBER, page->unit ? page->unit : "");
	return read_source(page, root, reading) && isfinite(reading->number);
}

const char *number_text(char out[DIGITS_SIZE], double number, int precision, size_t width)
{
	if (fabs(number) >= TOO_LARGE) {
		snprintf(out, DIGITS_SIZE, "%g", number);
		return out;
	}
	for (int decimals = precision < 0 ? decimals_of(number) : precision; decimals >= 0;
	     decimals--)
		if (round_to_text(number, decimals, out) && strlen(out) <= width)
			break;
	return out;
}
