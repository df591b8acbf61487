/* SPDX-License-Identifier: MIT */
#pragma once

/* Draws without a chip, and reads the result back. Digit N is on common N; a to dp are 1-8. */

#include "config/config.h"
#include "display/compose.h"
#include "unit.h"

#define DIGIT(n, point)                                                                            \
	"digit" #n " = " #n ":1 " #n ":2 " #n ":3 " #n ":4 " #n ":5 " #n ":6 " #n ":7 " point "\n"
#define POINTED(n) DIGIT(n, #n ":8")
#define BARE(n) DIGIT(n, "-")

#define FOUR_POINTS "[field main]\n" POINTED(1) POINTED(2) POINTED(3) POINTED(4)
#define CLOCK_GLASS "[field main]\n" BARE(1) BARE(2) BARE(3) BARE(4) "colon2 = 5:1\n"

#define MS(n) ((n)*NS_PER_MS)

struct preview {
	struct config *config;
	const struct layout *layout;
	struct layers layers;
	/* The injected time. */
	struct moment now;
	/* Both from the last look. */
	struct picture picture;
	struct warnings warnings;
};

extern struct preview preview;

/* `settings` are further keys of the panel, which has an HT16K33. */
struct config *preview_load(const char *layout, const char *settings, struct report *report);
/* Loads the panel into `preview`, and fails the test if it is refused. */
void preview_use(const char *layout, const char *settings);
int preview_free(void **state);
#define PREVIEW_TEST(name) cmocka_unit_test_teardown(name, preview_free)

void preview_wait(uint64_t ns);
/* Makes the layer if need be. The caller may change the item before the next look. */
struct item *preview_put(const char *layer, int priority, enum element_kind kind, const char *name);
struct content *preview_text(const char *layer, int priority, const char *text);

/* What the first field reads, with a character for each digit and then its point or colon. */
const char *preview_read(void);
const char *preview_read_positions(const struct bitmap *positions);
/* The positions that are lit, as "1:2 1:3". */
const char *preview_lit(void);
/* Both put a text on the default layer first. */
const char *preview_show(const char *text);
const char *preview_lit_by(const char *text);
/* Until the picture changes by itself, or NEVER. */
uint64_t preview_next_change(void);
