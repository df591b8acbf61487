/* SPDX-License-Identifier: MIT */
#include <assert.h>

#include "load.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const chips[] = { "hg1628", "fzh1643", "tm16c23", "ht1621", "zlg7289" };
	struct config *config =
		load_layout(chips[size % ARRAY_SIZE(chips)], (const char *)data, size);

	if (!config)
		return 0;

	struct bitmap outside = config->panels[0].layout->positions;

	bitmap_remove(&outside, &config->panels[0].positions);
	assert(bitmap_empty(&outside));
	config_free(config);
	return 0;
}
