/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "common/util.h"
#include "keys/keys.h"
#include "unit.h"

static const struct key_timing usual = { .debounce_ms = 10, .hold_ms = 600, .repeat_ms = 150 };

/* The events of one scan, as "press 3 release 5". */
static const char *scan(struct keys *keys, const struct key_timing *timing, uint64_t ms,
			uint64_t reading)
{
	static char text[1024];
	struct key_event events[KEYS_MAX];
	const size_t count = keys_scan(keys, timing, reading, ms * NS_PER_MS, events);
	char *end = text;

	*end = '\0';
	for (size_t i = 0; i < count; i++) {
		assert_int_equal(events[i].time, ms * NS_PER_MS);
		end += sprintf(end, "%s%s %d", i ? " " : "", action_words[events[i].action],
			       events[i].key);
	}
	return text;
}

TEST(a_bouncing_contact_gives_one_press_and_one_release)
{
	struct keys keys = { 0 };

	assert_string_equal(scan(&keys, &usual, 0, 1), "");
	assert_string_equal(scan(&keys, &usual, 5, 0), "");
	assert_int_equal(keys_deadline(&keys), NEVER);
	assert_string_equal(scan(&keys, &usual, 12, 1), "");
	assert_int_equal(keys_deadline(&keys), 22 * NS_PER_MS);
	assert_string_equal(scan(&keys, &usual, 22, 1), "press 0");
	assert_string_equal(scan(&keys, &usual, 100, 0), "");
	assert_string_equal(scan(&keys, &usual, 105, 1), "");
	assert_string_equal(scan(&keys, &usual, 111, 0), "");
	assert_string_equal(scan(&keys, &usual, 121, 0), "release 0");
	assert_int_equal(keys_deadline(&keys), NEVER);
}

TEST(a_held_key_holds_once_and_then_repeats_on_the_beat)
{
	struct keys keys = { 0 };

	scan(&keys, &usual, 0, 4);
	assert_string_equal(scan(&keys, &usual, 10, 4), "press 2");
	assert_string_equal(scan(&keys, &usual, 609, 4), "");
	assert_string_equal(scan(&keys, &usual, 615, 4), "hold 2");
	assert_int_equal(keys_deadline(&keys), 760 * NS_PER_MS);
	assert_string_equal(scan(&keys, &usual, 760, 4), "repeat 2");
	assert_string_equal(scan(&keys, &usual, 5000, 4), "repeat 2");
	assert_string_equal(scan(&keys, &usual, 5001, 4), "");
}

TEST(keys_are_independent)
{
	const struct key_timing timing = { .hold_ms = 100 };
	const uint64_t last = UINT64_C(1) << 63;
	struct keys keys = { 0 };

	assert_string_equal(scan(&keys, &timing, 0, last | 2), "press 1 press 63");
	assert_string_equal(scan(&keys, &timing, 50, last | 1), "press 0 release 1");
	assert_string_equal(scan(&keys, &timing, 100, last | 1), "hold 63");
	assert_string_equal(scan(&keys, &timing, 900, last), "release 0");
	assert_int_equal(keys_deadline(&keys), NEVER);
}

TEST(hold_can_be_turned_off)
{
	const struct key_timing timing = { .repeat_ms = 150 };
	struct keys keys = { 0 };

	assert_string_equal(scan(&keys, &timing, 0, 1), "press 0");
	assert_string_equal(scan(&keys, &timing, 100000, 1), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bouncing_contact_gives_one_press_and_one_release),
		cmocka_unit_test(a_held_key_holds_once_and_then_repeats_on_the_beat),
		cmocka_unit_test(keys_are_independent),
		cmocka_unit_test(hold_can_be_turned_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
