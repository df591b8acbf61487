/* SPDX-License-Identifier: MIT */
#include "common/protocol.h"

#include "common/util.h"

const char *const element_words[] = { "field", "icon", "bar", NULL };
const char *const group_words[] = { "fields", "icons", "bars", NULL };
const char *const align_words[] = { "auto", "left", "right", "center", NULL };
const char *const scroll_words[] = { "loop", "once", "wrap", NULL };
const char *const action_words[] = { "press", "release", "hold", "repeat", NULL };
const char *const timer_words[] = { "countdown", "stopwatch", NULL };
const char *const event_words[] = { "key", "state", "frame", "tick", "reload", "countdown", NULL };

int word_find(const char *const *words, const char *word)
{
	for (int place = 0; words[place]; place++)
		if (streq(words[place], word))
			return place;
	return -1;
}

const char *word_at(const char *const *words, unsigned place)
{
	for (; *words && place > 0; place--)
		words++;
	return *words;
}
