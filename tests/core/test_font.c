/* SPDX-License-Identifier: MIT */
/* Letter case, scripts other than Latin, and signs. */
#include "common/utf8.h"
#include "display/place.h"
#include "preview.h"

#define RUSSIAN "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"
#define GREEK "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"

/* Returns the segments of up to four cells as one number, and fails if one has no glyph. */
static uint64_t shape_of(enum field_type type, uint32_t character)
{
	const struct font font = { .type = type };
	char text[UTF8_BYTES_MAX + 1] = "";
	static struct cells cells;
	uint64_t shape = 0;

	utf8_encode(text, character);
	text_to_cells(&font, text, &cells);
	for (size_t i = 0; i < cells.count; i++) {
		if (!cells.cell[i].in_font || !cells.cell[i].segments)
			fail_msg("the %s font has no %s", field_shape(type)->name, text);
		shape = shape << 16 | cells.cell[i].segments;
	}
	return shape;
}

TEST(a_layouts_glyphs_serve_for_the_other_case)
{
	preview_use(FOUR_POINTS "[glyphs]\nП = a\nУ = b\nС = c\nК = d\n"
				"λ = e\nÞ = f\nÉ = g\nա = a b\nΣ = a c\nœ = a d\n",
		    "");
	assert_string_equal(preview_lit_by("Пуск"), "1:1 2:2 3:3 4:4");
	assert_string_equal(preview_lit_by("Λþée"), "1:5 2:6 3:7 4:1 4:4 4:5 4:6 4:7");
	assert_string_equal(preview_lit_by("ԱςŒ"), "1:1 1:2 2:1 2:3 3:1 3:4");
	assert_int_equal(preview.warnings.count, 0);
}

TEST(every_font_has_cyrillic_greek_and_the_signs)
{
	static const char all[] = RUSSIAN GREEK "абвгдеёжзийклмнопрстуфхцчшщъыьэюяЁ"
						"ЄІЇҐЎЂЈЉЊЋЏЃЅЌєіїґўђјљњћџѓѕќ"
						"αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐΰΆΈΉΊΌΎΏΪΫ"
						"%‰ßẞ\u2126+";

	for (enum field_type type = 0; type < FIELD_TYPES; type++)
		for (const char *at = all; *at;)
			assert_int_not_equal(shape_of(type, utf8_next(&at)), 0);
}

static void assert_apart(enum field_type type, const char *alphabet)
{
	for (const char *at = alphabet; *at;) {
		const uint64_t shape = shape_of(type, utf8_next(&at));

		for (const char *later = at; *later;)
			if (shape_of(type, utf8_next(&later)) == shape)
				fail_msg("%s: %.2s is %.2s", field_shape(type)->name, at - 2,
					 later - 2);
	}
}

TEST(the_letters_of_an_alphabet_differ)
{
	for (enum field_type type = FIELD_14SEG; type < FIELD_TYPES; type++) {
		assert_apart(type, RUSSIAN);
		assert_apart(type, GREEK);
	}
	/* On seven segments Х is Н, Э is З and Χ is Η. */
	assert_apart(FIELD_7SEG, "АБВГДЕЖЗИЙКЛМНОПРСТУФЦЧШЩЪЫЬЮЯ");
	assert_apart(FIELD_7SEG, "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΨΩ");
}

TEST(letters_that_look_latin_are_drawn_so)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(preview_show("Нерс"), "HEPC");
	assert_string_equal(preview_show("Ηέρα"), "HEPA");
	assert_string_equal(preview_lit_by("Г"), "1:1 1:5 1:6");
}

TEST(a_percent_sign_takes_two_cells_only_where_there_is_room)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(preview_lit_by("%"), "1:1 1:2 1:6 1:7 2:3 2:4 2:5 2:7");
	assert_string_equal(preview_show("45%"), "45°?");
	assert_int_equal(preview.warnings.count, 0);
	assert_string_equal(preview_show("100%"), "100 ");
	assert_string_equal(preview.warnings.text[0], "field main has no room for \"%\"");
	assert_int_equal(preview_next_change(), NEVER);

	struct content *content = preview_text("default", 0, "%");

	content->kind = CONTENT_NUMBER;
	content->number.value = 45.5;
	assert_string_equal(preview_read(), "45.5 ");
	content->number.value = 7;
	assert_string_equal(preview_read(), " 7°?");
}

TEST(the_longest_text_of_the_widest_characters_has_room)
{
	char text[TEXT_MAX + 1] = "";
	static struct cells cells;

	preview_use(CLOCK_GLASS, "");
	memset(text, '%', TEXT_MAX);
	place_text(&preview.layout->elements[0].field, text, ALIGN_AUTO, SCROLL_WRAP, &cells);
	assert_int_equal(cells.count, 2 * TEXT_MAX + WRAP_GAP);
	assert_true(cells.count <= CELLS_MAX);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(a_layouts_glyphs_serve_for_the_other_case),
		PREVIEW_TEST(every_font_has_cyrillic_greek_and_the_signs),
		PREVIEW_TEST(the_letters_of_an_alphabet_differ),
		PREVIEW_TEST(letters_that_look_latin_are_drawn_so),
		PREVIEW_TEST(a_percent_sign_takes_two_cells_only_where_there_is_room),
		PREVIEW_TEST(the_longest_text_of_the_widest_characters_has_room),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
