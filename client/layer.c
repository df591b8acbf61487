/* SPDX-License-Identifier: MIT */
#include "client/cli.h"

bool parse_percent(const char *text, int *percent)
{
	const char *digits_end = text + strspn(text, "0123456789.");
	char *end;
	const double value = strtod(text, &end);

	if (end == text || end != digits_end || (*end && !streq(end, "%")) || value > 100)
		return false;
	/* A bar lights its first step for anything above 0. */
	*percent = value > 0 && value < 1 ? 1 : (int)(value + 0.5);
	return true;
}

struct segpanel_update *layer_update(const struct invocation *in)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_layer(update, in->options[OPTION_LAYER].text);
	if (given(in, OPTION_PRIORITY))
		segpanel_update_priority(update, in->options[OPTION_PRIORITY].number);
	if (given(in, OPTION_FOR))
		segpanel_update_expiry(update, (uint32_t)in->options[OPTION_FOR].number);
	if (given(in, OPTION_BOUND))
		segpanel_update_bound(update, true);
	return update;
}

/* Keeps a bound layer alive, across restarts of the daemon, until a signal or --for ends it. */
static int hold(const struct invocation *in, int status)
{
	const uint64_t end = deadline_of(in, OPTION_FOR);
	const struct segpanel_event *event;
	int r;

	segpanel_set_reconnect(in->sp, true);
	while ((r = segpanel_next_event(in->sp, ms_until(end), &event)) > 0)
		if (segpanel_event_get_type(event) == SEGPANEL_EVENT_RECONNECTED)
			status = report(in, segpanel_apply(in->sp, in->panel, in->update));
	return r < 0 ? report(in, r) : status;
}

int layer_write(struct invocation *in)
{
	int status = cli_connect(in);

	if (status == STATUS_DONE)
		status = report(in, segpanel_apply(in->sp, in->panel, in->update));
	if (given(in, OPTION_BOUND) && (status == STATUS_DONE || status == STATUS_OFFLINE))
		return hold(in, status);
	return status;
}
