/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

#define SWEEP_DIGITS_MAX 16

/* A stroke runs along the top of the field and back along the bottom. */
static void fill_spinner(const struct invocation *in, size_t width)
{
	char texts[2 * SWEEP_DIGITS_MAX + 2][SWEEP_DIGITS_MAX + sizeof("‾")];
	const char *frames[ARRAY_SIZE(texts)];
	const size_t count = 2 * width + 2;

	for (size_t i = 0; i < width; i++) {
		snprintf(texts[i], sizeof(*texts), "%*s‾", (int)i, "");
		snprintf(texts[2 * width - i], sizeof(*texts), "%*s_", (int)i, "");
	}
	snprintf(texts[width], sizeof(*texts), "%*s", (int)width, "-");
	snprintf(texts[count - 1], sizeof(*texts), "-");
	for (size_t i = 0; i < count; i++)
		frames[i] = texts[i];
	segpanel_update_frames(in->update, field_name(in), frames, count,
			       number_or_auto(in, OPTION_EVERY));
	segpanel_update_align(in->update, field_name(in), SEGPANEL_ALIGN_LEFT);
}

static int run_spinner(struct invocation *in)
{
	const struct segpanel_field *field = find_field(cli_get_layout(in), field_name(in));

	/* If there is no such field, the daemon will say so. */
	fill_spinner(in,
		     field ? (size_t)min_u64(segpanel_field_digits(field), SWEEP_DIGITS_MAX) : 1);
	return layer_write(in);
}

const struct command command_spinner = {
	.name = "spinner",
	.summary = "show that something is going on",
	.details = "Runs a stroke round the field until something replaces it.",
	.examples = "segpanel spinner --layer busy --priority 5\n"
		    "segpanel spinner --bound & make; kill $!",
	.options = LAYER_OPTIONS | TAKES(FIELD) | TAKES(EVERY),
	.run = run_spinner,
};
