/* SPDX-License-Identifier: MIT */
#pragma once

/* Turns key scans into presses, releases, holds and repeats. Times are monotonic nanoseconds. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/protocol.h"

#define KEYS_MAX 64

struct key_event {
	uint64_t time;
	enum key_action action;
	uint8_t key;
	/* The modules of a panel count from 0 on the left. */
	uint8_t module;
};

/* A time of 0 switches that step off. */
struct key_timing {
	uint32_t debounce_ms;
	uint32_t hold_ms;
	uint32_t repeat_ms;
};

/* This is the state of one module's keys. It starts zeroed. */
struct keys {
	uint64_t down;
	/* The last reading of these keys differed from `down`. */
	uint64_t changing;
	uint64_t held;
	uint64_t settles[KEYS_MAX];
	uint64_t repeats[KEYS_MAX];
};

/* Takes one scan and returns the number of events, at most one a key. */
size_t keys_scan(struct keys *keys, const struct key_timing *timing, uint64_t reading, uint64_t now,
		 struct key_event events[KEYS_MAX]);

/* Returns when a scan is needed to confirm a change or to repeat a key. */
uint64_t keys_deadline(const struct keys *keys);
