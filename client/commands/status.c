/* SPDX-License-Identifier: MIT */

/* The status is read as JSON, as the library has no functions for an item's time or timer. */

#include "client/cli.h"
#include "common/json_util.h"

static double seconds_left(const json_object *object)
{
	return json_object_get_double(json_get(object, "remaining_ms")) / 1000;
}

/* Returns what goes before the next of an item's notes. */
static const char *next_note(bool *begun)
{
	const char *before = *begun ? ", " : "  (";

	*begun = true;
	return before;
}

static void print_item(const json_object *item)
{
	const char *name = json_get_text(item, "name");
	const char *timer = json_get_text(item, "timer");
	const bool finished = streq(timer, "countdown") && json_get_int(item, "time_ms") == 0;
	bool begun = false;

	print_safely("    %s%s%s: %s", json_get_text(item, "kind"), *name ? " " : "", name,
		     json_get_text(item, "value"));
	if (*timer)
		print_safely("%s%s", next_note(&begun), timer);
	if (json_get_bool(item, "paused"))
		printf("%s%s", next_note(&begun), finished ? "finished" : "paused");
	if (json_has(item, "priority"))
		print_safely("%spriority %s", next_note(&begun), json_get_text(item, "priority"));
	if (json_has(item, "remaining_ms"))
		printf("%s%.1f s left", next_note(&begun), seconds_left(item));
	if (!json_get_bool(item, "visible"))
		printf("%scovered", next_note(&begun));
	puts(begun ? ")" : "");
}

static void print_layer(const json_object *layer)
{
	const json_object *items = json_get(layer, "items");
	const int pid = json_object_get_int(json_get(layer, "pid"));

	print_safely("  layer %s, priority %s", json_get_text(layer, "name"),
		     json_get_text(layer, "priority"));
	if (pid > 0)
		print_safely(", from %s (pid %d)", json_get_text(layer, "program"), pid);
	if (json_get_bool(layer, "bound"))
		printf(", bound");
	if (json_has(layer, "remaining_ms"))
		printf(", %.1f s left", seconds_left(layer));
	putchar('\n');
	for (size_t i = 0; i < json_length(items); i++)
		print_item(json_at(items, i));
}

static void print_health(const json_object *panel)
{
	const json_object *sim = json_get(panel, "sim");

	if (!json_get_bool(panel, "online"))
		print_safely("  cause: %s\n", json_get_text(panel, "error"));
	print_safely("  power %s, brightness %s%%, errors %s, recoveries %s\n",
		     json_get_bool(panel, "power") ? "on" : "off",
		     json_get_text(panel, "brightness"), json_get_text(panel, "errors"),
		     json_get_text(panel, "recoveries"));
	if (json_get_int(sim, "violations") > 0)
		print_safely("  the chip model counts %s violations: %s\n",
			     json_get_text(sim, "violations"), json_get_text(sim, "violation"));
}

static void print_panel(const json_object *panel)
{
	const json_object *keys = json_get(panel, "keys_down");
	const json_object *layers = json_get(panel, "layers");
	const char *mode = json_get_text(panel, "mode");

	print_safely("%s: %s%s%s%s, %s\n", json_get_text(panel, "name"),
		     json_get_text(panel, "chip"), *mode ? " " : "", mode,
		     json_has(panel, "sim") ? ", simulated" : "",
		     json_get_bool(panel, "online") ? "online" : "OFFLINE");
	print_health(panel);
	for (size_t i = 0; i < json_length(keys); i++)
		print_safely("  key %s is down\n", json_object_get_string(json_at(keys, i)));
	for (size_t i = 0; i < json_length(layers); i++)
		print_layer(json_at(layers, i));
	if (json_length(layers) == 0)
		puts("  no layers");
}

static int run_status(struct invocation *in)
{
	autofree char *text = NULL;

	report_or_exit(in, cli_ask(in, "status", &text));
	if (given(in, OPTION_JSON)) {
		puts(text);
		return STATUS_DONE;
	}

	autoput json_object *result = json_tokener_parse(text);
	const json_object *panels = json_get(result, "panels");

	if (!result)
		return failure("out of memory");
	for (size_t i = 0; i < json_length(panels); i++) {
		if (i > 0)
			putchar('\n');
		print_panel(json_at(panels, i));
	}
	if (json_length(panels) == 0)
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
