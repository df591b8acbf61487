/* SPDX-License-Identifier: MIT */
#include "client/cli.h"
#include "common/parse.h"

enum verb {
	VERB_PRESS,
	VERB_RELEASE,
	VERB_TAP,
	VERB_FAULT,
};

static int run_sim(struct invocation *in)
{
	const int verb = word_index("press release tap fault", in->args[0]);
	const char *name = in->args[1];
	bool active = true;

	if (verb < 0)
		usage_error(in, "sim takes press, release, tap or fault, not \"%s\"", in->args[0]);
	if (in->arg_count > 2 && (verb != VERB_FAULT || !parse_bool(in->args[2], &active)))
		usage_error(in, "\"%s\" cannot follow; only a fault takes on or off", in->args[2]);
	cli_connect(in);
	if (verb == VERB_FAULT)
		return report(in, segpanel_sim_fault(in->sp, in->panel, name, active));

	int r = segpanel_sim_key(in->sp, in->panel, name, verb != VERB_RELEASE);

	if (r >= 0 && verb == VERB_TAP)
		r = segpanel_sim_key(in->sp, in->panel, name, false);
	return report(in, r);
}

const struct command command_sim = {
	.name = "sim",
	.arguments = "press|release|tap KEY, or fault FAULT [on|off]",
	.summary = "work a simulated panel's keys, or break it",
	.details = "Presses a key of a simulated panel, releases it, or does both; or gives the\n"
		   "panel a fault. brownout, stall and overrun happen once. absent, unplugged,\n"
		   "nak, data_low, data_high, irq_low and irq_high last until turned off.\n"
		   "On a panel of several modules, absent-2 strikes the second.",
	.examples = "segpanel sim tap ok\n"
		    "segpanel sim fault brownout\n"
		    "segpanel sim fault unplugged; segpanel sim fault unplugged off",
	.min_args = 2,
	.max_args = 3,
	.run = run_sim,
};
