/* SPDX-License-Identifier: MIT */
#include "common/hint.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>

#include "common/util.h"

#define WORD_MAX 32

static bool same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Counts the letters to insert, delete, replace or swap with a neighbour. */
static size_t edit_distance(const char *a, const char *b)
{
	const size_t rows = strnlen(a, WORD_MAX);
	const size_t columns = strnlen(b, WORD_MAX);
	uint8_t cost[WORD_MAX + 1][WORD_MAX + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			uint64_t best = i + j;

			if (i > 0 && j > 0) {
				best = min_u64(cost[i - 1][j], cost[i][j - 1]) + 1;
				best = min_u64(best, cost[i - 1][j - 1] +
							     (same(a[i - 1], b[j - 1]) ? 0U : 1U));
			}
			if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
				best = min_u64(best, cost[i - 2][j - 2] + 1U);
			cost[i][j] = (uint8_t)best;
		}
	}
	return cost[rows][columns];
}

void hint_offer(struct hint *hint, const char *word)
{
	const size_t distance = edit_distance(hint->given, word);
	const size_t used = strlen(hint->list);

	if (hint->count == 0 || distance < hint->distance) {
		hint->distance = distance;
		snprintf(hint->nearest, sizeof(hint->nearest), "%s", word);
	}
	if (used > 0 && hint->list[used - 1] == '.')
		return;
	if (used + strlen(word) + sizeof(", , ...") > sizeof(hint->list))
		word = "...";
	snprintf(hint->list + used, sizeof(hint->list) - used, "%s%s", hint->count++ ? ", " : "",
		 word);
}

const char *hint_text(struct hint *hint)
{
	if (hint->count == 0)
		return "there are none";
	if (hint->distance <= 1 + strnlen(hint->given, WORD_MAX) / 4)
		snprintf(hint->text, sizeof(hint->text), "did you mean %s?", hint->nearest);
	else if (hint->count == 1)
		snprintf(hint->text, sizeof(hint->text), "there is only %s", hint->nearest);
	else
		snprintf(hint->text, sizeof(hint->text), "the nearest is %s, out of %s",
			 hint->nearest, hint->list);
	return hint->text;
}
