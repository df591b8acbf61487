/* SPDX-License-Identifier: MIT */
#pragma once

/* A module runs one chip of a job: it starts it, draws, scans its keys and gets over faults. */

#include "worker/mailbox.h"

#define RETRY_INTERVAL NS_PER_S

/* All modules of a job share one context. */
struct module_context {
	struct board *board;
	/* There is more than one module, so errors say which. */
	bool several;
	/* Every refresh is reported, for an observer that looks at the chips themselves. */
	bool report_refreshes;
	struct mailbox mailbox;
	/* This is the worker's copy of the latest order. */
	struct job_order order;
};

struct module {
	struct module_context *context;
	struct chip_config config;
	/* Places in the panel count from 0 on the left. A chain also takes those after it. */
	uint8_t place;
	/* This is NULL until the chip's lines have been taken. */
	struct chip *chip;
	/* The chip has been told its modes, so it takes frames whether it is online or not. */
	bool started;
	bool online;
	struct error error;
	/* The chip has to be opened again, as after a change to `config`. */
	bool stale;
	/* The worker has found the descriptor from module_edge_fd() readable. */
	bool edges;
	uint64_t done_feeds;
	uint64_t next_start;
	uint64_t next_refresh;
	uint64_t next_scan;
	/* The adapter's descriptor is closed at this time, which is NEVER while it is not open. */
	uint64_t next_release;
	struct keys keys;
};

/* Follows a new setup in the order. The chip is started again only if its own part differs. */
void module_set_up(struct module *module, uint64_t now);
/* Takes the lines, so that no select line on the bus floats while another chip is clocked. */
void module_open(struct module *module, uint64_t now);
void module_close(struct module *module);

/* Returns when module_attend() or module_refresh() next has something to do. */
uint64_t module_deadline(const struct module *module);
/* Returns the descriptor to wait on for edges, or -1. */
int module_edge_fd(const struct module *module);

/* Does whichever are due of starting the chip, scanning its keys and feeding its watchdog. */
void module_attend(struct module *module, uint64_t now);
void module_draw(struct module *module, uint64_t now);
void module_refresh(struct module *module, uint64_t now);
void module_park(struct module *module, uint64_t now);
/* Takes the module offline, to be started again a second later. */
void module_fail(struct module *module, const struct error *why, uint64_t now);
