/* SPDX-License-Identifier: MIT */
#include <string.h>

#include "common/backoff.h"
#include "common/error.h"
#include "common/hint.h"
#include "common/json_util.h"
#include "common/parse.h"
#include "common/utf8.h"
#include "unit.h"

TEST(integers_are_decimal_or_hexadecimal_but_never_octal)
{
	static const char *const bad[] = {
		"", "0x", "1 2", "1.5", "256", "-1", "99999999999999999999"
	};
	int64_t value;

	assert_true(parse_integer("0x3E", 0, 255, &value) && value == 62);
	assert_true(parse_integer("062", 0, 255, &value) && value == 62);
	for (size_t i = 0; i < sizeof(bad) / sizeof(*bad); i++)
		assert_false(parse_integer(bad[i], 0, 255, &value));
}

TEST(times_and_rates_take_units)
{
	uint32_t value;

	assert_true(parse_duration("1.5s", &value) && value == 1500);
	assert_true(parse_duration("250 MS", &value) && value == 250);
	assert_true(parse_duration("5min", &value) && value == 300000);
	assert_true(parse_duration("2", &value) && value == 2000);
	assert_false(parse_duration("-1s", &value));
	assert_false(parse_duration("2000h", &value));
	assert_false(parse_duration("nan", &value));
	assert_true(parse_frequency("100kHz", &value) && value == 100000);
	assert_false(parse_frequency("1s", &value));
}

TEST(only_well_formed_utf8_is_valid)
{
	assert_true(utf8_valid("a°€😀"));
	assert_false(utf8_valid("\xb0"));
	assert_false(utf8_valid("\xc0\xaf"));
	assert_false(utf8_valid("\xed\xa0\x80"));
	assert_false(utf8_valid("\xf4\x90\x80\x80"));
	assert_false(utf8_valid("\xe2\x82"));
}

TEST(printable_text_has_no_controls_and_no_half_characters)
{
	char out[32];

	assert_string_equal(utf8_printable(out, sizeof(out), "\033[2J\n°\xff"),
			    "\\x1b[2J\\x0a°\\xff");
	assert_null(strstr(utf8_printable(out, sizeof(out), "\xc2\x9b"), "\x9b"));
	assert_string_equal(utf8_printable(out, 6, "€€"), "€");
}

TEST(a_hint_names_the_nearest_word)
{
	struct hint hint = { .given = "ubs" };

	assert_string_equal(hint_text(&hint), "there are none");
	hint_offer(&hint, "wifi");
	assert_string_equal(hint_text(&hint), "there is only wifi");
	hint_offer(&hint, "usb");
	assert_string_equal(hint_text(&hint), "did you mean usb?");
}

TEST(a_remedy_starts_where_the_format_says_whatever_the_arguments_hold)
{
	struct error error;

	error_set(&error, 0, "no line %s" REMEDY "try %d; or %s", "a; b" REMEDY, 7, "c");
	assert_string_equal(error.message, "no line a; b\\x1f; try 7; or c");
	assert_string_equal(error_remedy(&error), "try 7; or c");
	error_prefix(&error, "module %d: ", 2);
	assert_string_equal(error.message, "module 2: no line a; b\\x1f; try 7; or c");
	assert_string_equal(error_remedy(&error), "try 7; or c");
	error_set(&error, 0, "no line %s", "a; b");
	assert_string_equal(error_remedy(&error), "");
	for (int width = 395; width < 402; width++) {
		error_set(&error, 0, "%*s" REMEDY "mend", width, "");
		assert_int_equal(strlen(error_remedy(&error)), width < 397 ? 397 - width : 0);
	}
}

TEST(waits_double_up_to_their_limit_and_jitter_stays_in_the_upper_half)
{
	struct backoff backoff = { 100, 350, 0 };
	bool varies = false;

	assert_int_equal(backoff_next(&backoff), 100);
	assert_int_equal(backoff_next(&backoff), 200);
	assert_int_equal(backoff_next(&backoff), 350);
	assert_int_equal(backoff_next(&backoff), 350);
	for (int round = 0; round < 100; round++) {
		assert_in_range(backoff_jitter(1000), 500, 1000);
		varies |= backoff_jitter(1000) < 1000;
	}
	assert_true(varies);
}

TEST(a_value_that_could_not_be_made_never_becomes_null)
{
	autoput json_object *object = json_object_new_object();

	assert_null(json_add(object, "lost", NULL));
	assert_true(json_add_string(object, "optional", NULL));
	assert_true(json_add_null(object, "meant"));
	assert_string_equal(json_text(object), "{\"meant\":null}");
	assert_false(json_add_int(NULL, "nowhere", 1));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(integers_are_decimal_or_hexadecimal_but_never_octal),
		cmocka_unit_test(times_and_rates_take_units),
		cmocka_unit_test(only_well_formed_utf8_is_valid),
		cmocka_unit_test(printable_text_has_no_controls_and_no_half_characters),
		cmocka_unit_test(a_hint_names_the_nearest_word),
		cmocka_unit_test(a_remedy_starts_where_the_format_says_whatever_the_arguments_hold),
		cmocka_unit_test(waits_double_up_to_their_limit_and_jitter_stays_in_the_upper_half),
		cmocka_unit_test(a_value_that_could_not_be_made_never_becomes_null),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
