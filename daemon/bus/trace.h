/* SPDX-License-Identifier: MIT */
#pragma once

/* A trace records GPIO waveforms as a Value Change Dump. Several bus threads may share it. */

#include "bus/board.h"

int trace_open(const char *path, struct trace **trace, struct error *error);

/*
 * Declares the signal `panel`_`pin`. A dump names its signals first, so a line that is declared
 * after the first change is not recorded. A shared line keeps the name it was first given.
 */
int trace_add_line(struct trace *trace, const struct board *board, const struct line_spec *spec,
		   const char *panel, const char *pin);

/* Frees the trace, which may be NULL. Returns the first write error, if there was one. */
int trace_close(struct trace *trace);

/* The rest is for bus/wire.c. */

struct trace_signal;

/* Returns NULL for a line that is not recorded, and also if `trace` is NULL. */
struct trace_signal *trace_find(struct trace *trace, const struct board *board,
				const struct line_spec *spec);
/* Does nothing for a NULL signal. Different signals need not come in the order of time. */
void trace_record(struct trace_signal *signal, uint64_t time, bool level);
/* Writes out what is old enough to be in order. Call it when a pause does no harm. */
void trace_settle(struct trace *trace, uint64_t now);
