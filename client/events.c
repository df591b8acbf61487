/* SPDX-License-Identifier: MIT */
#include <inttypes.h>

#include "client/cli.h"

/* Returns whether the event was one of those asked for. */
static bool print_event(const struct invocation *in, const struct segpanel_event *event)
{
	const enum segpanel_event_type type = segpanel_event_get_type(event);
	const char *action = in->options[OPTION_ACTION].text;

	report_event(event);
	if ((type != SEGPANEL_EVENT_KEY && type != SEGPANEL_EVENT_TICK) ||
	    (action && !strcaseeq(action, segpanel_event_action_name(event))))
		return false;
	if (given(in, OPTION_JSON))
		puts(segpanel_event_json(event));
	else if (type == SEGPANEL_EVENT_KEY)
		print_safely("%s %s %s\n", segpanel_event_panel(event), segpanel_event_key(event),
			     segpanel_event_action_name(event));
	else
		print_safely("%s %" PRIu64 "\n", segpanel_event_panel(event),
			     segpanel_event_count(event));
	return true;
}

/* Without this, the wait for what a panel cannot give would never end. */
static int check_source(const struct invocation *in, unsigned events)
{
	CLEANUP(free_layout) struct segpanel_layout *layout = NULL;

	/* That fails if there are several panels and none is named; any of them may do. */
	if (segpanel_get_layout(in->sp, in->panel, &layout) < 0)
		return STATUS_DONE;
	if (events & SEGPANEL_EVENT_KEY && !segpanel_list_count(segpanel_layout_raw_keys(layout)))
		return failure("the %s of panel %s has no keys", segpanel_layout_chip(layout),
			       segpanel_layout_panel(layout));
	if (events & SEGPANEL_EVENT_TICK && !segpanel_layout_tick_hz(layout))
		return failure("panel %s has no time base configured",
			       segpanel_layout_panel(layout));
	return STATUS_DONE;
}

int follow_events(struct invocation *in, unsigned events)
{
	const bool counted = given(in, OPTION_COUNT);
	int missing = in->options[OPTION_COUNT].number;
	int status = cli_connect(in);

	if (status == STATUS_DONE)
		status = check_source(in, events);
	if (status == STATUS_DONE)
		status = report(
			in, segpanel_subscribe(in->sp, in->panel, events | SEGPANEL_EVENT_STATE));
	if (status != STATUS_DONE)
		return status;
	segpanel_set_reconnect(in->sp, true);

	const uint64_t deadline = deadline_of(in, OPTION_TIMEOUT);

	while (monotonic_ns() < deadline) {
		const struct segpanel_event *event;
		const int r = segpanel_next_event(in->sp, ms_until(deadline), &event);

		if (r < 0)
			return report(in, r);
		if (r == 0 || !print_event(in, event))
			continue;
		if (fflush(stdout) != 0)
			return STATUS_FAILED;
		if (counted && --missing == 0)
			return STATUS_DONE;
	}
	if (!counted)
		return STATUS_DONE;
	return failure("timed out after %d of %d events",
		       in->options[OPTION_COUNT].number - missing,
		       in->options[OPTION_COUNT].number);
}
