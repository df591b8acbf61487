/* SPDX-License-Identifier: MIT */
/* Points and colons on glass that lacks some or all of them. */
#include <ctype.h>
#include <stdio.h>

#include "preview.h"

#define NO_MARKS "[field main]\n" BARE(1) BARE(2) BARE(3) BARE(4)
#define ONE_POINT "[field main]\n" BARE(1) BARE(2) POINTED(3) BARE(4)

static struct content *put(const char *text)
{
	return preview_text("default", 0, text);
}

static const char *show_number(double value, int precision, const char *unit)
{
	struct content *content = put(unit);

	content->kind = CONTENT_NUMBER;
	content->number = (struct number){ .value = value, .precision = precision };
	return preview_read();
}

/* Returns every step of a scroll that stops at the end, with a bar after each. */
static const char *scroll_through(const char *text)
{
	static char steps[512];
	char *end = steps;

	put(text)->scroll = SCROLL_ONCE;
	for (;;) {
		end += sprintf(end, "%s|", preview_read());
		if (preview_next_change() == NEVER)
			return steps;
		preview_wait(preview_next_change());
	}
}

TEST(an_underscore_stands_in_for_a_point)
{
	preview_use(CLOCK_GLASS, "");
	assert_string_equal(preview_show("23.1"), "23_1");
	assert_int_equal(preview.warnings.count, 0);
	assert_string_equal(preview_show("1,5"), " 1_5");
	assert_string_equal(preview_show(".5"), "  _5");
	assert_string_equal(preview_show("A.b"), "A_b ");
	assert_string_equal(scroll_through("21.5°"), "21_5|1_5°|");
	assert_string_equal(scroll_through("123.4"), "123_|23_4|");
	assert_string_equal(scroll_through("10.0.0.1"), "10_0|0_0_|_0_0|0_0_|_0_1|");
}

TEST(a_point_that_ends_a_word_takes_no_cell)
{
	preview_use(CLOCK_GLASS, "");
	assert_string_equal(scroll_through("HELP."), "HELP|");
	assert_string_equal(preview.warnings.text[0],
			    "field main has no point \".\" after digit 4");
	assert_string_equal(preview_show("1. 2"), "1 2 ");
}

TEST(a_dark_colon_keeps_digits_apart)
{
	preview_use(NO_MARKS, "");
	assert_string_equal(preview_show("9:05"), "9 05");
	assert_string_equal(preview.warnings.text[0],
			    "field main has no colon \":\" after digit 1");
	assert_string_equal(preview_show("CH:12"), "CH12");
	preview_use(CLOCK_GLASS, "");
	assert_string_equal(scroll_through("123:4"), "123 |23: 4|");
	assert_string_equal(scroll_through("1:23:45"), "1 23| 23 |23: 4|3 45|");
}

TEST(a_colon_stands_in_where_it_lines_up)
{
	preview_use(CLOCK_GLASS, "point = colon\n");
	assert_string_equal(preview_show("23.1"), "23:1 ");
	assert_string_equal(preview_show("21.5°"), "21:5°");
	assert_string_equal(preview_show("0.75"), " 0:75");
	assert_int_equal(preview.warnings.count, 0);
	assert_string_equal(scroll_through("123.4"), "123_|23_4|");
	put("23.1")->blink = BLINK_COLON;
	preview_read();
	assert_true(bitmap_empty(&preview.picture.blink));
}

TEST(automatic_alignment_finds_the_point)
{
	preview_use(ONE_POINT, "");
	assert_string_equal(preview_show("1.5°"), "1_5°");
	assert_string_equal(preview_show("A.b"), "  A.b");
	assert_string_equal(preview_show("21.C"), " 21.C");
	assert_int_equal(preview.warnings.count, 0);
	put("1.5")->align = ALIGN_LEFT;
	assert_string_equal(preview_read(), "1_5 ");
	put("1.5")->align = ALIGN_RIGHT;
	assert_string_equal(preview_read(), "  1.5");
}

TEST(a_point_that_stays_lit_scrolls_with_its_digit)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(scroll_through("10.0.0.1"), "10.0.0.|0.0.0.1|");
	preview_use("[field main]\n" POINTED(1) POINTED(2) BARE(3) BARE(4), "");
	assert_string_equal(scroll_through("12.345"), "12.34|2.345|");
	assert_string_equal(scroll_through("123.45"), "123_|23_4|3_45|");
}

TEST(a_number_that_loses_its_point_says_so)
{
	preview_use(CLOCK_GLASS, "");
	assert_string_equal(show_number(0.4, PRECISION_AUTO, ""), "   0");
	assert_int_equal(preview.warnings.count, 1);
	assert_non_null(strstr(preview.warnings.text[0], "point = colon"));
	assert_string_equal(show_number(0.75, 2, ""), "   1");
	assert_int_equal(preview.warnings.count, 1);
	/* These would lose nothing more on glass with every point. */
	assert_string_equal(show_number(21, 1, ""), "  21");
	assert_int_equal(preview.warnings.count, 0);
	assert_string_equal(show_number(21.5, 1, "°C"), "22°C");
	assert_int_equal(preview.warnings.count, 0);
}

TEST(a_number_takes_the_colon_for_its_point)
{
	preview_use(CLOCK_GLASS, "point = colon\n");
	assert_string_equal(show_number(0.75, 2, ""), " 0:75");
	assert_string_equal(show_number(-3.14159, PRECISION_AUTO, ""), "-3:14");
	assert_string_equal(show_number(21.5, 1, "°"), "21:5°");
	assert_int_equal(preview.warnings.count, 0);
	assert_string_equal(show_number(123.4, 1, ""), " 123");
	assert_int_equal(preview.warnings.count, 1);
}

TEST(a_unit_does_not_join_its_number)
{
	preview_use(NO_MARKS, "");
	assert_string_equal(show_number(7, 0, ":00"), "7 00");
	assert_string_equal(show_number(7, 0, ".5"), " 7_5");
}

/* No digit is used twice, so two that show side by side can be looked up in the text. */
TEST(digits_never_join_on_any_glass)
{
	unsigned short seed[3] = { 4, 5, 6 };

	for (unsigned glass = 0; glass < 64; glass++) {
		char layout[512];

		snprintf(layout, sizeof(layout), "[field main]\n%s%s%s%s%s",
			 glass & 1 ? POINTED(1) : BARE(1), glass & 2 ? POINTED(2) : BARE(2),
			 glass & 4 ? POINTED(3) : BARE(3), glass & 8 ? POINTED(4) : BARE(4),
			 glass & 16 ? "colon2 = 5:1\n" : "");
		preview_use(layout, glass & 32 ? "point = colon\n" : "");
		for (int round = 0; round < 30; round++) {
			char text[32] = "";
			char *end = text;

			for (long digit = nrand48(seed) % 7; digit >= 0; digit--)
				end += sprintf(end, "%ld%.*s", digit, nrand48(seed) % 3 == 0,
					       nrand48(seed) % 2 ? "." : ":");

			struct content *content = put(text);

			content->align = (enum align)(round % 4);
			content->scroll = (enum scroll)(round % 3);
			for (int step = 0; step < 16; step++, preview_wait(MS(300)))
				for (const char *at = preview_read(); *at; at++)
					if (isdigit(at[0]) && isdigit(at[1]) &&
					    !memmem(text, strlen(text), at, 2))
						fail_msg("%s shows as %s", text, preview_read());
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(an_underscore_stands_in_for_a_point),
		PREVIEW_TEST(a_point_that_ends_a_word_takes_no_cell),
		PREVIEW_TEST(a_dark_colon_keeps_digits_apart),
		PREVIEW_TEST(a_colon_stands_in_where_it_lines_up),
		PREVIEW_TEST(automatic_alignment_finds_the_point),
		PREVIEW_TEST(a_point_that_stays_lit_scrolls_with_its_digit),
		PREVIEW_TEST(a_number_that_loses_its_point_says_so),
		PREVIEW_TEST(a_number_takes_the_colon_for_its_point),
		PREVIEW_TEST(a_unit_does_not_join_its_number),
		PREVIEW_TEST(digits_never_join_on_any_glass),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
