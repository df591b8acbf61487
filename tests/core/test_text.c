/* SPDX-License-Identifier: MIT */
#include "preview.h"

#define FOURTEEN "1:1 1:2 1:3 1:4 1:5 1:6 1:7 1:8 1:9 1:10 1:11 1:12 1:13 1:14"

static void assert_clean(const char *text, const char *reads)
{
	assert_string_equal(preview_show(text), reads);
	assert_int_equal(preview.warnings.count, 0);
}

static void assert_warns(const char *text, const char *reads, const char *warning)
{
	assert_string_equal(preview_show(text), reads);
	assert_int_equal(preview.warnings.count, 1);
	assert_string_equal(preview.warnings.text[0], warning);
}

TEST(a_point_joins_the_character_before_it)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("1.2.3.4", "1.2.3.4");
	assert_clean("-0.13", "-0.13");
}

TEST(a_point_with_nothing_to_join_takes_a_cell)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("0...9", "0. . .9");
	assert_clean(".5", "   .5");
}

TEST(a_comma_is_a_point)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("21,5", " 21.5");
}

TEST(numbers_align_right_and_words_left_unless_told)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("-7", "  -7");
	assert_clean("HE", "HE  ");
	assert_clean("7A", "7A  ");
	preview_text("default", 0, "7")->align = ALIGN_LEFT;
	assert_string_equal(preview_read(), "7   ");
	preview_text("default", 0, "HE")->align = ALIGN_RIGHT;
	assert_string_equal(preview_read(), "  HE");
	preview_text("default", 0, "HE")->align = ALIGN_CENTER;
	assert_string_equal(preview_read(), " HE ");
}

TEST(degrees_take_a_cell)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("23°C", "23°C");
	assert_clean("23℃", "23°C");
}

TEST(a_colon_is_a_point_on_glass_without_one)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("9:05", " 9.05");
}

TEST(a_colon_lines_up_with_the_glass)
{
	preview_use(CLOCK_GLASS, "");
	assert_clean("12:34", "12:34");
	assert_clean("9:05", " 9:05");
	assert_clean("1:2", " 1:2 ");
	assert_clean("A:b", " A:b ");
	assert_clean("1234", "1234");
}

TEST(long_text_is_not_cut_off)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("12345", "1234");
	preview_wait(preview_next_change());
	assert_string_equal(preview_read(), "2345");
}

TEST(letters_fall_back_to_the_other_case_and_to_their_base)
{
	preview_use(FOUR_POINTS, "");
	assert_clean("aBcC", "AbcC");
	assert_clean("ÄéŁｐ", "AELP");
	assert_clean("e\u0301１２．３", "E12.3");
}

TEST(what_cannot_be_drawn_is_dark_and_named)
{
	preview_use(CLOCK_GLASS, "");
	assert_warns("1€2", "1 2 ", "field main has no glyph for \"€\" (U+20AC)");
	assert_warns("15.", "  15", "field main has no point \".\" after digit 4");
	assert_warns("CHE:4", "CHE4", "field main has no colon \":\" after digit 3");
	assert_warns("\033", "    ", "field main has no glyph for \"\\x1b\" (U+001B)");
	assert_warns("HELP€", "HELP", "field main has no glyph for \"€\" (U+20AC)");
}

TEST(a_half_digit_shows_only_what_it_can_show_whole)
{
	preview_use("[field main]\ndigit1 = - 1:2 1:3 - - - -\n" BARE(2) BARE(3) BARE(4), "");
	assert_clean("1999", "1999");
	assert_warns("2000", " 000", "digit 1 of field main lacks the segments for \"2\"");
}

TEST(upside_down_turns_digits_and_their_order)
{
	preview_use(CLOCK_GLASS, "upside_down = yes\n");
	assert_string_equal(preview_show("60:82"), "28:09");
	preview_use(FOUR_POINTS, "upside_down = yes\n");
	assert_string_equal(preview_show("6.089"), "680.9");
}

TEST(a_layout_overrides_and_adds_glyphs)
{
	preview_use(FOUR_POINTS "[glyphs]\n7 = a b c f\nU+20AC = a d\n", "");
	assert_string_equal(preview_lit_by("7"), "4:1 4:2 4:3 4:6");
	assert_string_equal(preview_lit_by("€"), "1:1 1:4");
}

TEST(fourteen_and_sixteen_segments_use_their_diagonals)
{
	preview_use("[field main]\ntype = 14seg\ndigit1 = " FOURTEEN " 1:15\n", "");
	assert_string_equal(preview_lit_by("X."), "1:9 1:11 1:12 1:14 1:15");
	assert_string_equal(preview_lit_by("t"), "1:1 1:10 1:13");
	preview_use("[field main]\ntype = 16seg\ndigit1 = " FOURTEEN " 1:15 2:0 2:1\n", "");
	assert_string_equal(preview_lit_by("X."), "1:11 1:13 1:14 2:0 2:1");
	assert_string_equal(preview_lit_by("T"), "1:1 1:2 1:12 1:15");
	assert_string_equal(preview_lit_by("L"), "1:5 1:6 1:7 1:8");
}

TEST(every_font_has_the_alphabet_and_the_large_ones_keep_it_apart)
{
	static const char alphabet[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

	for (enum field_type type = 0; type < FIELD_TYPES; type++) {
		const struct font font = { .type = type };
		uint16_t glyphs[sizeof(alphabet)];

		for (size_t i = 0; alphabet[i]; i++) {
			glyphs[i] = cell_for(&font, (uint32_t)alphabet[i]).segments;
			assert_int_not_equal(glyphs[i], 0);
			for (size_t j = 0; j < i && (type != FIELD_7SEG || i < 10); j++)
				assert_int_not_equal(glyphs[i], glyphs[j]);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(a_point_joins_the_character_before_it),
		PREVIEW_TEST(a_point_with_nothing_to_join_takes_a_cell),
		PREVIEW_TEST(a_comma_is_a_point),
		PREVIEW_TEST(numbers_align_right_and_words_left_unless_told),
		PREVIEW_TEST(degrees_take_a_cell),
		PREVIEW_TEST(a_colon_is_a_point_on_glass_without_one),
		PREVIEW_TEST(a_colon_lines_up_with_the_glass),
		PREVIEW_TEST(long_text_is_not_cut_off),
		PREVIEW_TEST(letters_fall_back_to_the_other_case_and_to_their_base),
		PREVIEW_TEST(what_cannot_be_drawn_is_dark_and_named),
		PREVIEW_TEST(a_half_digit_shows_only_what_it_can_show_whole),
		PREVIEW_TEST(upside_down_turns_digits_and_their_order),
		PREVIEW_TEST(a_layout_overrides_and_adds_glyphs),
		PREVIEW_TEST(fourteen_and_sixteen_segments_use_their_diagonals),
		PREVIEW_TEST(every_font_has_the_alphabet_and_the_large_ones_keep_it_apart),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
