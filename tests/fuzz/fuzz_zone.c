/* SPDX-License-Identifier: MIT */
#include <assert.h>

#include "common/utf8.h"
#include "load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(calendar_clear) struct calendar calendar = { .zone = zone_parse(data, size) };
	char text[64];

	for (uint64_t seconds = 0; calendar.zone && seconds < INT32_MAX; seconds += 199999999) {
		const struct moment now = { 0, seconds * NS_PER_S };

		assert(clock_format(&calendar, "%F %Z", now, text, sizeof(text)).deadline > 0);
		assert(text[0] && utf8_valid(text));
	}
	return 0;
}
