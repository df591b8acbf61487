/* SPDX-License-Identifier: MIT */
#include "bus/trace.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

#include "common/list.h"

#define TICK_NS 100
/*
 * Viewers make a sample of every tick, so longer silences are cut to this. The cuts are not marked,
 * because libsigrok 0.5 stops reading at a $comment among the changes.
 */
#define SILENCE_TICKS (2 * NS_PER_MS / TICK_NS)
/* Each bus thread reports in its own time, so changes wait this long to be sorted. */
#define SETTLE_NS NS_PER_S
#define CHANGES_MAX 65536

struct trace_signal {
	struct list link;
	struct trace *trace;
	const struct board *board;
	struct line_spec spec;
	char name[64];
	unsigned number;
	/* A level has been recorded. The first one holds from the start of the dump. */
	bool seen;
	bool first_level;
	bool level;
	uint64_t changed;
};

struct change {
	uint64_t time;
	/* Keeps changes that have the same time in the order in which they came. */
	uint64_t sequence;
	unsigned signal;
	bool level;
};

struct trace {
	pthread_mutex_t lock;
	FILE *file;
	int error;
	struct list signals;
	unsigned signal_count;
	bool header_written;
	uint64_t sequence;
	/* The file's latest change is at these ticks of the boards' clock and of its own. */
	uint64_t clock_tick;
	uint64_t file_tick;
	size_t count;
	struct change changes[CHANGES_MAX];
};

int trace_open(const char *path, struct trace **trace, struct error *error)
{
	FILE *file = fopen(path, "we");

	if (!file)
		return error_set(error, -errno, "cannot write the trace %s: %s", path,
				 strerror(errno));
	*trace = calloc(1, sizeof(**trace));
	if (!*trace) {
		fclose(file);
		return error_set(error, -ENOMEM, "out of memory");
	}
	(*trace)->file = file;
	list_init(&(*trace)->signals);
	pthread_mutex_init(&(*trace)->lock, NULL);
	return 0;
}

static struct trace_signal *find(const struct trace *trace, const struct board *board,
				 const struct line_spec *spec)
{
	list_for_each (struct trace_signal, signal, &trace->signals, link)
		if (signal->board == board && line_spec_equal(&signal->spec, spec))
			return signal;
	return NULL;
}

int trace_add_line(struct trace *trace, const struct board *board, const struct line_spec *spec,
		   const char *panel, const char *pin)
{
	autofree struct trace_signal *signal = malloc(sizeof(*signal));

	if (!signal)
		return -ENOMEM;
	*signal = (struct trace_signal){
		.trace = trace, .board = board, .spec = *spec, .first_level = true
	};
	snprintf(signal->name, sizeof(signal->name), "%s_%s", panel, pin);

	pthread_mutex_lock(&trace->lock);
	if (!find(trace, board, spec) && !trace->header_written) {
		signal->number = trace->signal_count++;
		list_append(&trace->signals, &take(signal)->link);
	}
	pthread_mutex_unlock(&trace->lock);
	return 0;
}

struct trace_signal *trace_find(struct trace *trace, const struct board *board,
				const struct line_spec *spec)
{
	if (!trace)
		return NULL;
	pthread_mutex_lock(&trace->lock);
	struct trace_signal *signal = find(trace, board, spec);
	pthread_mutex_unlock(&trace->lock);
	return signal;
}

static void write_header(struct trace *trace)
{
	fprintf(trace->file, "$timescale %d ns $end\n$scope module segpanel $end\n", TICK_NS);
	list_for_each (struct trace_signal, signal, &trace->signals, link)
		fprintf(trace->file, "$var wire 1 s%u %s $end\n", signal->number, signal->name);
	fputs("$upscope $end\n$enddefinitions $end\n#0\n", trace->file);
	list_for_each (struct trace_signal, signal, &trace->signals, link)
		fprintf(trace->file, "%ds%u\n", signal->first_level, signal->number);
	trace->header_written = true;
}

/* Every change gets a tick of its own, so that no pulse vanishes and their order shows. */
static void write_change(struct trace *trace, const struct change *change)
{
	const uint64_t tick = change->time / TICK_NS;
	const uint64_t step = tick > trace->clock_tick ? tick - trace->clock_tick : 1;

	trace->clock_tick += step;
	trace->file_tick += min_u64(step, SILENCE_TICKS);
	fprintf(trace->file, "#%" PRIu64 "\n%ds%u\n", trace->file_tick, change->level,
		change->signal);
}

static int compare_changes(const void *left, const void *right)
{
	const struct change *a = left;
	const struct change *b = right;

	if (a->time != b->time)
		return a->time < b->time ? -1 : 1;
	return (a->sequence > b->sequence) - (a->sequence < b->sequence);
}

/* Writes the oldest changes: at most `limit` of them, and none from after `until`. */
static void write_changes(struct trace *trace, size_t limit, uint64_t until)
{
	size_t done = 0;

	if (!trace->header_written)
		write_header(trace);
	qsort(trace->changes, trace->count, sizeof(struct change), compare_changes);
	while (done < limit && trace->changes[done].time <= until)
		write_change(trace, &trace->changes[done++]);
	trace->count -= done;
	memmove(trace->changes, trace->changes + done, trace->count * sizeof(struct change));
	if (fflush(trace->file) != 0 && !trace->error)
		trace->error = -errno;
}

void trace_record(struct trace_signal *signal, uint64_t time, bool level)
{
	if (!signal)
		return;

	struct trace *trace = signal->trace;

	pthread_mutex_lock(&trace->lock);
	if (!signal->seen && !trace->header_written) {
		signal->first_level = level;
	} else if (!signal->seen || signal->level != level) {
		if (trace->count == CHANGES_MAX)
			write_changes(trace, CHANGES_MAX / 2, NEVER);
		if (time > signal->changed)
			signal->changed = time;
		trace->changes[trace->count++] =
			(struct change){ signal->changed, trace->sequence++, signal->number,
					 level };
	}
	signal->seen = true;
	signal->level = level;
	pthread_mutex_unlock(&trace->lock);
}

void trace_settle(struct trace *trace, uint64_t now)
{
	pthread_mutex_lock(&trace->lock);
	if (trace->count && trace->changes[0].time + 2 * SETTLE_NS < now)
		write_changes(trace, trace->count, now - SETTLE_NS);
	pthread_mutex_unlock(&trace->lock);
}

int trace_close(struct trace *trace)
{
	if (!trace)
		return 0;
	write_changes(trace, trace->count, NEVER);
	/* Readers take a level to last until the next time, so the last change needs one too. */
	fprintf(trace->file, "#%" PRIu64 "\n", trace->file_tick + SILENCE_TICKS);

	const int closed = fclose(trace->file) == 0 ? 0 : -errno;
	const int r = trace->error ? trace->error : closed;

	list_for_each (struct trace_signal, signal, &trace->signals, link)
		free(signal);
	pthread_mutex_destroy(&trace->lock);
	free(trace);
	return r;
}
