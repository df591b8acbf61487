/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <sys/stat.h>

#include "client/cli.h"

/* If the reader goes between the wait and a write, the command ends just as quietly. */
static void end_with_the_reader(int number)
{
	(void)number;
	_exit(STATUS_DONE);
}

/* Only a pipe is watched, as a command in the background may well outlive its terminal. */
static int output_pipe(void)
{
	struct stat output;

	return fstat(STDOUT_FILENO, &output) == 0 && S_ISFIFO(output.st_mode) ? STDOUT_FILENO : -1;
}

/* Returns as segpanel_next_event() does, or -EPIPE if nothing reads the output any more. */
static int next_event(struct segpanel *sp, uint64_t deadline, const struct segpanel_event **event)
{
	struct pollfd fds[] = { { segpanel_fd(sp), POLLIN, 0 }, { output_pipe(), 0, 0 } };

	poll(fds, ARRAY_SIZE(fds), ms_until(deadline));
	return fds[1].revents ? -EPIPE : segpanel_next_event(sp, 0, event);
}

int follow_events(struct invocation *in, unsigned events, event_taker *taker)
{
	const int wanted = in->options[OPTION_COUNT].number;
	const uint64_t deadline = deadline_of(in, OPTION_TIMEOUT);
	int status = STATUS_DONE;
	int taken = 0;

	report_or_exit(in, segpanel_subscribe(in->sp, in->panel, events | SEGPANEL_EVENT_STATE));
	segpanel_set_reconnect(in->sp, true);
	if (!wanted)
		signal(SIGPIPE, end_with_the_reader);
	while (monotonic_ns() < deadline) {
		const struct segpanel_event *event;
		const int r = next_event(in->sp, deadline, &event);

		/* A script that waits for a key must not take a lost reader for that key. */
		if (r == -EPIPE)
			return wanted ? STATUS_FAILED : status;
		if (r < 0)
			return report(in, r);
		if (r == 0)
			continue;
		report_event(event);

		const enum event_outcome outcome =
			segpanel_event_get_type(event) & events ? taker(in, event) : EVENT_IGNORED;

		if (outcome == EVENT_FAILED)
			status = STATUS_FAILED;
		if (fflush(stdout) != 0)
			return STATUS_FAILED;
		if (wanted && outcome != EVENT_IGNORED && ++taken == wanted)
			return status;
	}
	return wanted ? failure("timed out after %d of %d events", taken, wanted) : status;
}
