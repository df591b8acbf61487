/* SPDX-License-Identifier: MIT */
#include <inttypes.h>

#include "client/cli.h"

static void print_layer(const struct segpanel_layer *layer)
{
	const int64_t remaining_ms = segpanel_layer_remaining_ms(layer);
	const struct segpanel_item *item;

	print_safely("  layer %s, priority %d", segpanel_layer_name(layer),
		     segpanel_layer_priority(layer));
	if (segpanel_layer_pid(layer) > 0)
		print_safely(", from %s (pid %d)", segpanel_layer_program(layer),
			     segpanel_layer_pid(layer));
	if (segpanel_layer_bound(layer))
		printf(", bound");
	if (remaining_ms >= 0)
		printf(", %.1f s left", (double)remaining_ms / 1000);
	putchar('\n');
	for (size_t i = 0; (item = segpanel_layer_item(layer, i)); i++) {
		const char *name = segpanel_item_name(item);

		print_safely("    %s%s%s: %s", segpanel_item_kind(item), *name ? " " : "", name,
			     segpanel_item_value(item));
		puts(segpanel_item_visible(item) ? "" : "  (covered)");
	}
}

static void print_health(const struct segpanel_panel *panel)
{
	const struct segpanel_sim *sim = segpanel_panel_sim(panel);

	if (!segpanel_panel_online(panel))
		print_safely("  cause: %s\n", segpanel_panel_error(panel));
	printf("  power %s, brightness %d%%, errors %" PRIu64 ", recoveries %" PRIu64 "\n",
	       segpanel_panel_power(panel) ? "on" : "off", segpanel_panel_brightness(panel),
	       segpanel_panel_errors(panel), segpanel_panel_recoveries(panel));
	if (sim && segpanel_sim_violations(sim))
		print_safely("  the chip model counts %" PRIu64 " violations: %s\n",
			     segpanel_sim_violations(sim), segpanel_sim_violation(sim));
}

static void print_panel(const struct segpanel_panel *panel)
{
	const struct segpanel_list *keys = segpanel_panel_keys_down(panel);
	const char *mode = segpanel_panel_mode(panel);

	print_safely("%s: %s%s%s%s, %s\n", segpanel_panel_name(panel), segpanel_panel_chip(panel),
		     *mode ? " " : "", mode, segpanel_panel_sim(panel) ? ", simulated" : "",
		     segpanel_panel_online(panel) ? "online" : "OFFLINE");
	print_health(panel);
	for (size_t i = 0; i < segpanel_list_count(keys); i++)
		print_safely("  key %s is down\n", segpanel_list_get(keys, i));
	for (size_t i = 0; segpanel_panel_layer(panel, i); i++)
		print_layer(segpanel_panel_layer(panel, i));
	if (!segpanel_panel_layer(panel, 0))
		puts("  no layers");
}

static int run_status(struct invocation *in)
{
	if (given(in, OPTION_JSON))
		return print_json_of(in, "status");

	CLEANUP(free_status) struct segpanel_status *snapshot = NULL;
	int status = cli_connect(in);

	if (status == STATUS_DONE)
		status = report(in, segpanel_get_status(in->sp, in->panel, &snapshot));
	if (status != STATUS_DONE)
		return status;
	for (size_t i = 0; segpanel_status_panel(snapshot, i); i++) {
		if (i > 0)
			putchar('\n');
		print_panel(segpanel_status_panel(snapshot, i));
	}
	if (!segpanel_status_panel(snapshot, 0))
		puts("No panels are configured; see segpanel.conf(5).");
	return STATUS_DONE;
}

const struct command command_status = {
	.name = "status",
	.summary = "say who is showing what, and what is wrong",
	.details =
		"Prints each panel's health and its layers, the highest first, with the program\n"
		"that wrote each.",
	.examples = "segpanel status\n"
		    "segpanel status --json | jq '.panels[0].lit'",
	.options = TAKES(JSON),
	.run = run_status,
};
