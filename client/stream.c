/* SPDX-License-Identifier: MIT */
/* This shows values from standard input, which may come for years. */
#include <errno.h>
#include <poll.h>

#include "client/cli.h"
#include "common/utf8.h"

/* This is more than the daemon takes, so that its own limit is the one that people meet. */
#define LINE_SIZE 8192

struct stream {
	struct invocation *in;
	value_filler *fill;
	/* The invocation's update holds the latest line. */
	bool has_line;
	/* No daemon has had that line yet. */
	bool pending;
	/* The library is waiting for the daemon to return. */
	bool away;

	char line[LINE_SIZE];
	/* The length goes on counting when `line` is full, to tell how long the line was. */
	size_t length;
	/* A carriage return ended the latest line, so a newline after it is not another. */
	bool returned;

	bool skipped_line;
	bool offline;
};

/* A mistake in the command itself would spoil every later line too. */
static bool is_fatal(int result)
{
	return result == -ENODEV || result == -ENOENT || result == -EINVAL || result == -EACCES;
}

static void send_line(struct stream *stream)
{
	const struct invocation *in = stream->in;
	const int r = segpanel_apply(in->sp, in->panel, in->update);

	stream->pending = daemon_is_away(in);
	if (stream->pending)
		return;
	stream->offline = r == SEGPANEL_OFFLINE;
	stream->skipped_line |= r < 0;
	if (is_fatal(r))
		cli_exit(in, report(in, r));
	report(in, r);
}

static bool check_line(char line[LINE_SIZE], size_t length)
{
	if (length >= LINE_SIZE) {
		notice("skipped a line of %zu bytes, which is too long", length);
		return false;
	}
	line[length] = '\0';
	if (strlen(line) == length && utf8_valid(line))
		return true;
	notice("skipped a line that is not UTF-8 text: \"%s\"", line);
	return false;
}

static void end_line(struct stream *stream)
{
	const bool good =
		check_line(stream->line, stream->length) && stream->fill(stream->in, stream->line);

	stream->length = 0;
	if (!good) {
		stream->skipped_line = true;
		return;
	}
	stream->has_line = stream->pending = true;
	if (!stream->away)
		send_line(stream);
}

/* Progress meters put a carriage return before or after a value, and Windows before a newline. */
static void take_byte(struct stream *stream, char byte)
{
	if (byte != '\r' && byte != '\n') {
		if (stream->length++ < LINE_SIZE)
			stream->line[stream->length - 1] = byte;
		return;
	}

	const bool ends_line = stream->length > 0 || (byte == '\n' && !stream->returned);

	stream->returned = byte == '\r' && (ends_line || stream->returned);
	if (ends_line)
		end_line(stream);
}

/* Returns false at the end of the input. */
static bool read_input(struct stream *stream)
{
	char bytes[4096];
	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));

	if (count < 0 && errno != EAGAIN && errno != EINTR)
		cli_exit(stream->in, failure("cannot read the input: %s", strerror(errno)));
	for (ssize_t i = 0; i < count; i++)
		take_byte(stream, bytes[i]);
	if (count == 0 && stream->length)
		end_line(stream);
	return count != 0;
}

static void read_events(struct stream *stream)
{
	struct invocation *in = stream->in;
	const struct segpanel_event *event;

	while (segpanel_next_event(in->sp, 0, &event) > 0) {
		report_event(event);
		stream->away = segpanel_event_get_type(event) == SEGPANEL_EVENT_DISCONNECTED;
		/* The latest line is written again, as the next may be hours away. */
		if (bound_layer_lost(in, event) && stream->has_line && !given(in, OPTION_FOR) &&
		    !given(in, OPTION_ONCE))
			stream->pending = true;
	}
	if (!stream->away && stream->pending)
		send_line(stream);
}

static int finish(struct stream *stream)
{
	if (stream->pending)
		send_line(stream);
	if (stream->pending)
		return failure("the last line was not shown: %s", segpanel_error(stream->in->sp));
	if (stream->skipped_line)
		return STATUS_FAILED;
	return stream->offline ? STATUS_OFFLINE : STATUS_DONE;
}

static int show_lines(struct invocation *in, value_filler *fill)
{
	struct stream stream = { .in = in, .fill = fill };

	layer_connect(in);
	segpanel_set_reconnect(in->sp, true);
	for (bool more = true; more;) {
		struct pollfd fds[] = { { segpanel_fd(in->sp), POLLIN, 0 },
					{ STDIN_FILENO, POLLIN, 0 } };

		if (poll(fds, ARRAY_SIZE(fds), -1) < 0 && errno != EINTR)
			return failure("cannot wait for input: %s", strerror(errno));
		if (fds[0].revents)
			read_events(&stream);
		limit_messages(true);
		if (fds[1].revents)
			more = read_input(&stream);
		limit_messages(false);
	}
	return finish(&stream);
}

int show_value(struct invocation *in, value_filler *fill, const char *value)
{
	if (streq(value, "-") && !in->dash_is_text)
		return show_lines(in, fill);
	return fill(in, value) ? layer_write(in) : STATUS_USAGE;
}
