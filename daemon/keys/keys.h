/* SPDX-License-Identifier: MIT */
#pragma once

/* Key scans to press, release, hold and repeat. No I/O; times are monotonic nanoseconds. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/protocol.h"

#define KEYS_MAX 64

struct key_event {
	uint64_t time;
	enum key_action action;
	uint8_t key;
	/* In a panel of several modules, from 0 on the left. */
	uint8_t module;
};

/* Each can be 0, for none of it. */
struct key_timing {
	uint32_t debounce_ms;
	uint32_t hold_ms;
	uint32_t repeat_ms;
};

/* Starts zeroed. */
struct keys {
	uint64_t down;
	/* Keys whose last reading differed from `down`. */
	uint64_t changing;
	uint64_t held;
	uint64_t settles[KEYS_MAX];
	uint64_t repeats[KEYS_MAX];
};

const char *key_action_name(enum key_action action);

/* Takes one scan and returns the number of events, at most one a key. */
size_t keys_scan(struct keys *keys, const struct key_timing *timing, uint64_t reading, uint64_t now,
		 struct key_event events[KEYS_MAX]);

/* When a scan is needed to confirm a change or to repeat a key. */
uint64_t keys_deadline(const struct keys *keys);
