/* SPDX-License-Identifier: MIT */
#include "bus/wire.h"

#include <errno.h>

#include "bus/progress.h"
#include "bus/trace.h"

/* The board's lock guards `next` and `users`; the rest belongs to the bus thread. */
struct shared_line {
	struct shared_line *next;
	unsigned users;
	struct line_spec spec;
	enum line_use use;
	struct line *line;
	/* This is the error for which the line has to be requested (again), or 0. */
	int lost;
	bool level;
	bool released;
	/* The latest edge came between these two times. */
	uint64_t began;
	uint64_t changed;
	struct trace_signal *signal;
};

static struct shared_line *join(struct board *board, const struct line_spec *spec,
				enum line_use use)
{
	pthread_mutex_lock(&board->lines_lock);
	struct shared_line *shared = board->lines;

	while (shared && !line_spec_equal(&shared->spec, spec))
		shared = shared->next;
	if (!shared && (shared = malloc(sizeof(*shared)))) {
		*shared = (struct shared_line){
			.next = board->lines, .spec = *spec, .use = use, .lost = -ENODEV
		};
		board->lines = shared;
	}
	if (shared)
		shared->users++;
	pthread_mutex_unlock(&board->lines_lock);
	return shared;
}

static void leave(struct board *board, struct shared_line *shared)
{
	pthread_mutex_lock(&board->lines_lock);
	const bool last = --shared->users == 0;

	if (last) {
		struct shared_line **link = &board->lines;

		while (*link != shared)
			link = &(*link)->next;
		*link = shared->next;
	}
	pthread_mutex_unlock(&board->lines_lock);
	if (!last)
		return;
	if (shared->line)
		shared->line->ops->close(shared->line);
	free(shared);
}

static int request(struct board *board, struct shared_line *shared, struct error *error)
{
	struct line *line = take(shared->line);

	if (line)
		line->ops->close(line);

	const int r = board->ops->open_line(board, &shared->spec, shared->use, &line, error);

	if (r < 0)
		return r;
	shared->line = line;
	shared->lost = 0;
	shared->level = shared->use != LINE_IDLE_LOW;
	shared->released = false;
	shared->changed = board->ops->now(board);
	progress_note(shared->changed);
	shared->signal = trace_find(board->trace, board, &shared->spec);
	trace_record(shared->signal, shared->changed, shared->level);
	return 0;
}

int wire_open(struct wire *wire, unsigned pin, const struct line_spec *spec, enum line_use use,
	      struct error *error)
{
	struct shared_line *shared = join(wire->board, spec, use);

	if (!shared)
		return error_set(error, -ENOMEM, "out of memory");
	wire->pin[pin] = shared;
	if (use != shared->use) {
		char name[LINE_SPEC_TEXT_MAX];

		return error_set(
			error, -EINVAL,
			"line %s cannot be shared by chips that drive it in different ways",
			line_spec_format(name, spec));
	}
	return shared->lost ? request(wire->board, shared, error) : 0;
}

/*
 * A device takes all its lines with it, though only one may have failed so far. A line that is
 * still held keeps the kernel from freeing the GPIO chip that has gone.
 */
static void drop_dead_lines(const struct wire *wire)
{
	for (size_t pin = 0; pin < WIRE_PINS_MAX; pin++) {
		struct shared_line *shared = wire->pin[pin];

		if (!shared || !shared->line ||
		    (!shared->lost && shared->line->ops->get(shared->line) >= 0))
			continue;
		shared->lost = -ENODEV;
		shared->line->ops->close(shared->line);
		shared->line = NULL;
	}
}

int wire_reopen(struct wire *wire, struct error *error)
{
	drop_dead_lines(wire);
	for (size_t pin = 0; pin < WIRE_PINS_MAX; pin++) {
		struct shared_line *shared = wire->pin[pin];
		const int r = shared && shared->lost ? request(wire->board, shared, error) : 0;

		if (r < 0)
			return r;
	}
	return 0;
}

void wire_close(struct wire *wire)
{
	for (size_t pin = 0; pin < WIRE_PINS_MAX; pin++) {
		if (wire->pin[pin])
			leave(wire->board, take(wire->pin[pin]));
	}
}

/* Notes a line operation's result, and returns whether it was a success. */
static bool note(struct wire *wire, unsigned pin, int result)
{
	if (result >= 0)
		return true;
	wire->pin[pin]->lost = result;
	wire->error = result;
	wire->failed_pin = pin;
	return false;
}

static bool usable(struct wire *wire, unsigned pin)
{
	return !wire->error && note(wire, pin, wire->pin[pin]->lost);
}

void wire_begin(struct wire *wire)
{
	wire->error = 0;
	if (wire->board->ops->begin)
		wire->board->ops->begin(wire->board);
}

/* A select line left active would make its chip listen to the other chips on the bus. */
static void idle_lines(const struct wire *wire)
{
	for (unsigned pin = 0; pin < WIRE_PINS_MAX; pin++) {
		struct wire fresh = *wire;

		fresh.error = 0;
		if (wire->pin[pin] && wire->pin[pin]->use != LINE_EDGES &&
		    !wire->pin[pin]->released)
			wire_set(&fresh, pin, wire->pin[pin]->use != LINE_IDLE_LOW);
	}
}

int wire_end(struct wire *wire)
{
	if (wire->error) {
		idle_lines(wire);
		drop_dead_lines(wire);
	}
	if (wire->board->ops->end)
		wire->board->ops->end(wire->board);
	if (wire->board->trace)
		trace_settle(wire->board->trace, wire_now(wire));
	return wire->error;
}

void wire_set(struct wire *wire, unsigned pin, bool level)
{
	struct shared_line *shared = wire->pin[pin];

	if (!usable(wire, pin))
		return;
	if (shared->released || shared->level != level) {
		shared->began = wire_now(wire);
		if (!note(wire, pin, shared->line->ops->set(shared->line, level)))
			return;
		shared->changed = wire_now(wire);
		progress_note(shared->changed);
		shared->level = level;
		shared->released = false;
	}
	/* Even without a change here, a chip may have let go of an open-drain line. */
	if (shared->signal)
		trace_record(shared->signal, wire_now(wire), level);
}

void wire_release(struct wire *wire, unsigned pin)
{
	struct shared_line *shared = wire->pin[pin];

	if (!usable(wire, pin) || shared->released ||
	    !note(wire, pin, shared->line->ops->release(shared->line)))
		return;
	shared->changed = wire_now(wire);
	shared->released = true;
}

bool wire_get_since(struct wire *wire, unsigned pin, uint64_t since)
{
	struct shared_line *shared = wire->pin[pin];

	if (!usable(wire, pin))
		return true;

	const int level = shared->line->ops->get(shared->line);

	progress_note(wire_now(wire));
	if (note(wire, pin, level))
		trace_record(shared->signal, since, level);
	return level;
}

bool wire_get(struct wire *wire, unsigned pin)
{
	return wire_get_since(wire, pin, wire_now(wire));
}

uint64_t wire_now(const struct wire *wire)
{
	return wire->board->ops->now(wire->board);
}

uint64_t wire_changed(const struct wire *wire, unsigned pin)
{
	return wire->pin[pin]->changed;
}

void wire_wait(struct wire *wire, unsigned pin, uint64_t ns)
{
	if (!wire->error)
		wire->board->ops->wait_until(wire->board, wire->pin[pin]->changed + ns);
}

void wire_pause(struct wire *wire, uint64_t ns)
{
	wire->board->ops->wait_until(wire->board, wire_now(wire) + ns);
}

void wire_wait_pulse(struct wire *wire, unsigned pin, struct pulse pulse)
{
	const struct shared_line *shared = wire->pin[pin];
	const uint64_t spent = min_u64(shared->changed - shared->began, pulse.ns - pulse.least_ns);

	wire_wait(wire, pin, pulse.ns - spent);
}

int wire_edge_fd(const struct wire *wire, unsigned pin)
{
	return wire->pin[pin]->lost ? -1 : wire->pin[pin]->line->edge_fd;
}

struct edges wire_take_edges(struct wire *wire, unsigned pin)
{
	struct shared_line *shared = wire->pin[pin];
	struct edges edges = { 0 };

	if (usable(wire, pin) &&
	    note(wire, pin, shared->line->ops->take_edges(shared->line, &edges)) && shared->signal)
		wire_get(wire, pin);
	return edges;
}
