/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <inttypes.h>

#include "client/cli.h"

void cli_exit(const struct invocation *in, int status)
{
	if (fflush(stdout) != 0 || ferror(stdout))
		status = failure("cannot write the output: %s", strerror(errno));
	segpanel_update_free(in->update);
	segpanel_layout_free(in->layout);
	segpanel_free(in->sp);
	exit(status);
}

static int point_to_help(const struct invocation *in)
{
	fprintf(stderr, "Try \"segpanel %s%s--help\".\n", in->command ? in->command->name : "",
		in->command ? " " : "");
	return STATUS_USAGE;
}

void usage_error(const struct invocation *in, const char *format, ...)
{
	char text[MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	notice("%s", text);
	cli_exit(in, point_to_help(in));
}

static int explain_failure(const struct invocation *in)
{
	const char *name = segpanel_error_name(in->sp);
	const bool needs_panel = streq(name, "no_such_panel") && !in->panel;

	notice("%s%s", segpanel_error(in->sp), needs_panel ? " (use -p NAME)" : "");
	return streq(name, "invalid_params") ? point_to_help(in) : STATUS_FAILED;
}

int report(const struct invocation *in, int result)
{
	if (result < 0)
		return explain_failure(in);
	for (size_t i = 0; segpanel_warning(in->sp, i); i++)
		notice("warning: %s", segpanel_warning(in->sp, i));
	if (result != SEGPANEL_OFFLINE)
		return STATUS_DONE;
	notice("the panel is offline, and keeps this for its return; \"segpanel status\" says why");
	return STATUS_OFFLINE;
}

int report_or_exit(const struct invocation *in, int result)
{
	if (result < 0)
		cli_exit(in, explain_failure(in));
	return report(in, result);
}

void report_event(const struct segpanel_event *event)
{
	switch (segpanel_event_get_type(event)) {
	case SEGPANEL_EVENT_STATE:
		if (segpanel_event_online(event))
			notice("%s is back online", segpanel_event_panel(event));
		else
			notice("%s is offline: %s", segpanel_event_panel(event),
			       segpanel_event_error(event));
		break;
	case SEGPANEL_EVENT_LOST:
		notice("%" PRIu64 " events were lost, as they were not read in time",
		       segpanel_event_count(event));
		break;
	case SEGPANEL_EVENT_DISCONNECTED:
		notice("%s; waiting for it to return", segpanel_event_error(event));
		break;
	case SEGPANEL_EVENT_RECONNECTED:
		notice("connected again");
		break;
	default:
		break;
	}
}
