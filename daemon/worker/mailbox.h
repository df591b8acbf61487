/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * A mailbox carries orders from the main thread to a job's worker, and reports back. An order
 * replaces an unread one, and a report adds to an unread one, so neither side waits for the other.
 */

#include "chips/chip.h"
#include "keys/keys.h"

/* A setup holds what a reload can change without new wiring. */
struct job_setup {
	/* Every chip takes its options and mode from this. Its lines and address are not used. */
	struct chip_config chip;
	struct key_timing key_timing;
	uint32_t key_poll_ms;
	uint32_t refresh_ms;
};

struct job_order {
	/* Orders are numbered from 1. */
	uint64_t serial;
	struct frame frame;
	struct job_setup setup;
	/* The chips follow `setup` whenever this changes. It is at least 1. */
	uint64_t setups;
	/* The same keys are read on every module. */
	uint64_t wanted_keys;
	/* The chips' watchdogs are fed whenever this changes. */
	uint64_t feeds;
	/* The chips are started again whenever this changes. */
	uint64_t restarts;
	/* The chips are left alone once they have the frame: no keys, refresh or watchdog. */
	bool parked;
};

enum job_fate {
	JOB_STAY,
	/* The worker gives the job back with its chips open, for another worker to take. */
	JOB_MOVE,
	/* The worker carries out the last order, closes the chips and gives the job back. */
	JOB_END,
};

/* An event for this key releases all keys of a module that goes offline. */
#define EVERY_KEY KEYS_MAX

/* Only the worker writes the members before `returned`, so it reads them without the lock. */
struct job_report {
	/* This is the serial of the order that has gone out, or 0 before the first. */
	uint64_t serial;
	size_t chips_online;
	/* Every chip and the backlight work. If not, `error` is about the first that does not. */
	bool online;
	struct error error;
	/* This has the lowest rate that any chip has chosen, and whether any is assumed. */
	struct chip_findings findings;
	/* The rest tells what has happened since the main thread last took the report. */
	bool returned;
	bool went_offline;
	unsigned glitches;
	unsigned repairs;
	uint32_t ticks;
	uint64_t tick_time;
	size_t event_count;
	struct key_event events[2 * KEYS_MAX];
};

struct mailbox {
	pthread_mutex_t lock;
	/* This is readable when there is a new report. */
	int report_fd;
	struct job_order order;
	enum job_fate fate;
	struct job_report report;
};

/* The main thread calls these. */
void mailbox_send(struct mailbox *mailbox, const struct job_order *order);
void mailbox_set_fate(struct mailbox *mailbox, enum job_fate fate);
void mailbox_take_report(struct mailbox *mailbox, struct job_report *report);

/* The worker calls these. The report is locked from mailbox_draft() until mailbox_publish(). */
struct job_report *mailbox_draft(struct mailbox *mailbox);
void mailbox_publish(struct mailbox *mailbox);
/* Returns whether the report can take one more scan's events, and every module's failure. */
bool mailbox_has_room(struct mailbox *mailbox);
