/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_keys(struct invocation *in)
{
	return follow_events(in, SEGPANEL_EVENT_KEY | SEGPANEL_RAW_KEYS);
}

const struct command command_keys = {
	.name = "keys",
	.summary = "print key events as they happen",
	.details =
		"Prints a line for each key event: the panel, the key, and press, release, hold\n"
		"or repeat. A key that the layout does not name goes by its raw name. If the\n"
		"daemon restarts, this waits for it.",
	.examples = "segpanel keys\n"
		    "segpanel keys --json --action press --count 1 --timeout 5s\n"
		    "segpanel keys | while read -r panel key action; do ...; done",
	.options = TAKES(JSON) | TAKES(ACTION) | TAKES(COUNT) | TAKES(TIMEOUT),
	.run = run_keys,
};
