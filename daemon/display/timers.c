/* SPDX-License-Identifier: MIT */
#include "display/timers.h"

#include <inttypes.h>
#include <stdio.h>

#include "display/place.h"

uint64_t timer_read(const struct timer *timer, uint64_t elapsed)
{
	if (timer->paused)
		return timer->ns;
	return timer->counts_down ? timer->ns - min_u64(elapsed, timer->ns) : timer->ns + elapsed;
}

uint64_t timer_round(const struct timer *timer, uint64_t elapsed, uint64_t unit)
{
	return (timer_read(timer, elapsed) + (timer->counts_down ? unit - 1 : 0)) / unit;
}

static void write_sixties(uint64_t count, char text[TIMER_TEXT_SIZE])
{
	snprintf(text, TIMER_TEXT_SIZE, "%" PRIu64 ":%02" PRIu64, count / 60, count % 60);
}

static bool fits(const struct field *field, const char *text)
{
	struct cells cells;

	place_text(field, text, ALIGN_AUTO, SCROLL_LOOP, &cells);
	return cells.count <= field->digit_count;
}

uint64_t timer_text(const struct timer *timer, uint64_t elapsed, const struct field *field,
		    char text[TIMER_TEXT_SIZE])
{
	const uint64_t ns = timer_read(timer, elapsed);

	write_sixties(timer_round(timer, elapsed, NS_PER_S), text);
	if (field && !fits(field, text))
		write_sixties(timer_round(timer, elapsed, 60 * NS_PER_S), text);
	if (timer->paused || (timer->counts_down && ns == 0))
		return NEVER;
	return timer->counts_down ? (ns - 1) % NS_PER_S + 1 : NS_PER_S - ns % NS_PER_S;
}
