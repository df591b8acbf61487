/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/position.h"

static void print_glass(const struct segpanel_layout *layout)
{
	const struct segpanel_field *field;
	const struct segpanel_group *group;
	const struct segpanel_key *key;

	for (size_t i = 0; (field = segpanel_layout_field(layout, i)); i++)
		print_safely("  field %s: %zu digits, %s\n", segpanel_field_name(field),
			     segpanel_field_digits(field), segpanel_field_type(field));
	for (size_t i = 0; (group = segpanel_layout_icon(layout, i)); i++)
		print_safely("  icon %s\n", segpanel_group_name(group));
	for (size_t i = 0; (group = segpanel_layout_bar(layout, i)); i++)
		print_safely("  bar %s: %zu steps\n", segpanel_group_name(group),
			     segpanel_list_count(segpanel_group_positions(group)));
	for (size_t i = 0; (key = segpanel_layout_key(layout, i)); i++)
		print_safely("  key %s: %s%s%s\n", segpanel_key_name(key), segpanel_key_raw(key),
			     *segpanel_key_code(key) ? ", " : "", segpanel_key_code(key));
}

/* The last position is on the last module. */
static int module_count(const struct segpanel_layout *layout)
{
	const struct segpanel_list *positions = segpanel_layout_positions(layout);
	const char *text = segpanel_list_get(positions, segpanel_list_count(positions) - 1);
	struct position last;

	return text && position_parse(text, &last) ? last.common / COMMONS_MAX + 1 : 1;
}

static void print_layout(const struct segpanel_layout *layout)
{
	print_safely("%s: %s, %zu positions, %zu keys, %d brightness levels",
		     segpanel_layout_panel(layout), segpanel_layout_chip(layout),
		     segpanel_list_count(segpanel_layout_positions(layout)),
		     segpanel_list_count(segpanel_layout_raw_keys(layout)),
		     segpanel_layout_brightness_levels(layout));
	if (module_count(layout) > 1)
		printf(", %d modules", module_count(layout));
	for (size_t i = 0; segpanel_layout_tone_hz(layout, i); i++)
		printf("%s%d Hz", i ? " or " : ", beeps at ", segpanel_layout_tone_hz(layout, i));
	if (segpanel_layout_tick_hz(layout))
		printf(", ticks at %d Hz", segpanel_layout_tick_hz(layout));
	puts(segpanel_layout_upside_down(layout) ? ", upside down" : "");
	print_glass(layout);
}

static int run_describe(struct invocation *in)
{
	autofree char *text = NULL;

	if (given(in, OPTION_JSON)) {
		report_or_exit(in, cli_ask(in, "describe", &text));
		puts(text);
	} else {
		print_layout(cli_get_layout(in));
	}
	return STATUS_DONE;
}

const struct command command_describe = {
	.name = "describe",
	.summary = "list a panel's fields, icons, bars and keys",
	.details =
		"Prints what a panel's chip can do, and the names in its layout. --json adds the\n"
		"positions.",
	.examples = "segpanel -p front describe",
	.options = TAKES(JSON),
	.run = run_describe,
};
