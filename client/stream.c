/* SPDX-License-Identifier: MIT */
/* "text -" and "number -", which may run for years at the end of a pipe. */
#include <errno.h>
#include <poll.h>

#include "client/field.h"
#include "common/utf8.h"

/* More than the daemon takes, so that its own limit is the one that people meet. */
#define LINE_SIZE 8192

struct stream {
	const struct invocation *in;
	field_filler *fill;
	/* The invocation's update holds the latest line. */
	bool has_line;
	/* No daemon has had that line yet. */
	bool pending;
	/* The library is waiting for the daemon to return. */
	bool away;

	char line[LINE_SIZE];
	/* Goes on counting when `line` is full. */
	size_t length;

	bool skipped_line;
	int last_result;
	char last_remark[400];
};

/* A mistake in the command itself would spoil every later line too. */
static bool is_fatal(int result)
{
	return result == -ENODEV || result == -ENOENT || result == -EINVAL || result == -EACCES;
}

/* Says a thing when it starts to be true, and not again for every line. */
static void remark(struct stream *stream, int result)
{
	const char *warning = segpanel_warning(stream->in->sp, 0);
	const char *words = warning ? warning : segpanel_error(stream->in->sp);

	if (result != stream->last_result || !streq(words, stream->last_remark))
		report(stream->in, result);
	stream->last_result = result;
	snprintf(stream->last_remark, sizeof(stream->last_remark), "%s", words);
	if (result < 0)
		stream->skipped_line = true;
}

static int send_line(struct stream *stream)
{
	const struct invocation *in = stream->in;
	const int r = segpanel_apply(in->sp, in->panel, in->update);
	const char *name = segpanel_error_name(in->sp);

	stream->pending = streq(name, "unreachable") || streq(name, "disconnected");
	if (stream->pending)
		return STATUS_DONE;
	if (is_fatal(r))
		return report(in, r);
	remark(stream, r);
	return STATUS_DONE;
}

static bool trim_line(char line[LINE_SIZE], size_t length)
{
	if (length >= LINE_SIZE) {
		notice("skipped a line of %zu bytes, which is too long", length);
		return false;
	}
	while (length > 0 && line[length - 1] == '\r')
		length--;
	line[length] = '\0';
	if (strlen(line) == length && utf8_valid(line))
		return true;
	notice("skipped a line that is not UTF-8 text: %s", line);
	return false;
}

static int end_line(struct stream *stream)
{
	const bool good =
		trim_line(stream->line, stream->length) && stream->fill(stream->in, stream->line);

	stream->length = 0;
	if (!good) {
		stream->skipped_line = true;
		return STATUS_DONE;
	}
	stream->has_line = stream->pending = true;
	return stream->away ? STATUS_DONE : send_line(stream);
}

static int read_input(struct stream *stream, bool *ended)
{
	char bytes[4096];
	const ssize_t count = read(STDIN_FILENO, bytes, sizeof(bytes));
	int status = STATUS_DONE;

	if (count < 0 && errno != EAGAIN && errno != EINTR)
		return failure("cannot read the input: %s", strerror(errno));
	for (ssize_t i = 0; i < count && status == STATUS_DONE; i++) {
		if (bytes[i] == '\n')
			status = end_line(stream);
		else if (stream->length++ < LINE_SIZE)
			stream->line[stream->length - 1] = bytes[i];
	}
	*ended = count == 0;
	return *ended && stream->length ? end_line(stream) : status;
}

/* A bound layer went with the old connection, and the next line may be hours away. */
static int read_events(struct stream *stream)
{
	const struct invocation *in = stream->in;
	const bool restore = stream->has_line && given(in, OPTION_BOUND) && !given(in, OPTION_FOR);
	const struct segpanel_event *event;

	while (segpanel_next_event(in->sp, 0, &event) > 0) {
		report_event(event);
		stream->away = segpanel_event_get_type(event) == SEGPANEL_EVENT_DISCONNECTED;
	}
	return !stream->away && (stream->pending || restore) ? send_line(stream) : STATUS_DONE;
}

static int finish(struct stream *stream)
{
	const int status = stream->pending ? send_line(stream) : STATUS_DONE;

	if (status != STATUS_DONE)
		return status;
	if (stream->pending)
		return failure("the last line was not shown: %s", segpanel_error(stream->in->sp));
	if (stream->skipped_line)
		return STATUS_FAILED;
	return stream->last_result == SEGPANEL_OFFLINE ? STATUS_OFFLINE : STATUS_DONE;
}

int field_stream(struct invocation *in, field_filler *fill)
{
	struct stream stream = { .in = in, .fill = fill };
	int status = cli_connect(in);
	bool ended = false;

	if (status != STATUS_DONE)
		return status;
	segpanel_set_reconnect(in->sp, true);
	while (status == STATUS_DONE && !ended) {
		struct pollfd fds[] = { { segpanel_fd(in->sp), POLLIN, 0 },
					{ STDIN_FILENO, POLLIN, 0 } };

		if (poll(fds, ARRAY_SIZE(fds), -1) < 0 && errno != EINTR)
			return failure("cannot wait for input: %s", strerror(errno));
		if (fds[0].revents)
			status = read_events(&stream);
		if (fds[1].revents && status == STATUS_DONE)
			status = read_input(&stream, &ended);
	}
	return status == STATUS_DONE ? finish(&stream) : status;
}
