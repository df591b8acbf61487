/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

static int run_beep(struct invocation *in)
{
	return report(in,
		      segpanel_beep(cli_connect(in), in->panel, number_or_auto(in, OPTION_PITCH),
				    number_or_auto(in, OPTION_FOR)));
}

const struct command command_beep = {
	.name = "beep",
	.summary = "sound the buzzer",
	.details = "Sounds the buzzer of a chip that has one, at 2kHz for 200ms unless told.",
	.examples = "segpanel beep\n"
		    "segpanel beep --pitch 4kHz --for 1s",
	.options = TAKES(PITCH) | TAKES(FOR),
	.run = run_beep,
};
