/* SPDX-License-Identifier: MIT */
#pragma once

#include "client/sysmon/settings.h"
#include "common/rounding.h"

enum reading_kind {
	READING_TEXT,
	READING_NUMBER,
	READING_CLOCK,
};

struct reading {
	enum reading_kind kind;
	/* By the kind, this is the text, the number's unit or the clock's format. */
	char text[256];
	double number;
};

/* source.c */
/* Reads the counters that a page's rate comes from. `now` is on monotonic_ns(). */
void page_sample(struct page *page, const char *root, uint64_t now);
/* Returns false if this machine has nothing to show for the page. */
bool page_read(const struct page *page, const char *root, struct reading *reading);

/*
 * Rounds as the daemon does, to as many of the decimals as fit in `width` characters. A negative
 * `precision` asks for all that the number has. Returns `out`.
 */
const char *number_text(char out[DIGITS_SIZE], double number, int precision, size_t width);

/* icon.c */
void icon_sample(struct icon *icon, const char *root, uint64_t now);
bool icon_is_lit(const struct icon *icon, const char *root);
