/* SPDX-License-Identifier: MIT */
#include <math.h>

#include "preview.h"

static const char *show(double value, int precision, const char *unit)
{
	struct content *content = preview_text("default", 0, unit);

	content->kind = CONTENT_NUMBER;
	content->number = (struct number){ .value = value, .precision = precision };
	return preview_read();
}

TEST(a_number_keeps_the_precision_that_fits)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(show(21.5, PRECISION_AUTO, ""), " 21.5");
	assert_string_equal(show(21.5, 2, ""), "21.50");
	assert_string_equal(show(3.14159, PRECISION_AUTO, ""), "3.142");
	assert_string_equal(show(-3.14159, 4, ""), "-3.14");
	assert_string_equal(show(999.96, 1, ""), "1000");
	assert_int_equal(preview.warnings.count, 0);
}

TEST(halves_round_away_from_zero)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(show(2.5, 0, ""), "   3");
	assert_string_equal(show(-2.5, 0, ""), "  -3");
	assert_string_equal(show(21.45, 1, ""), " 21.5");
	assert_string_equal(show(1.005, 2, ""), " 1.01");
}

TEST(the_unit_costs_decimals)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(show(21.5, 1, "°"), "21.5°");
	assert_string_equal(show(21.5, 1, "°C"), "22°C");
	assert_string_equal(show(-5.2, 1, "°C"), "-5°C");
}

TEST(there_is_no_negative_zero)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(show(-0.04, 1, ""), "  0.0");
	assert_string_equal(show(-0.0, PRECISION_AUTO, ""), "   0");
	assert_string_equal(show(-0.0004, 9, ""), "0.000");
}

TEST(only_the_points_of_the_glass_are_used)
{
	preview_use(CLOCK_GLASS, "");
	assert_string_equal(show(21.5, 1, ""), "  22");
	preview_use("[field main]\n" BARE(1) POINTED(2) BARE(3) BARE(4), "");
	assert_string_equal(show(21.5, 1, ""), "21.5 ");
	assert_string_equal(show(3.14159, 3, ""), " 3.14");
	assert_string_equal(show(121.5, 1, ""), " 122");
}

TEST(what_cannot_fit_shows_the_overflow_mark)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(show(9999.4, 1, ""), "9999");
	assert_string_equal(show(9999.5, 1, ""), "^^^^");
	assert_int_equal(preview.warnings.count, 1);
	assert_string_equal(show(-1000, 0, ""), "____");
	assert_string_equal(show(100, 0, "°C"), "^^^^");
	assert_string_equal(show(1e300, 0, ""), "^^^^");
}

TEST(whatever_shows_is_the_number_rounded)
{
	unsigned short seed[3] = { 1, 2, 3 };

	preview_use("[field main]\n" POINTED(1) BARE(2) POINTED(3) BARE(4), "");
	for (int round = 0; round < 5000; round++) {
		const double value = (erand48(seed) - 0.5) * pow(10, erand48(seed) * 8 - 3);
		const char *text = show(value, (int)(nrand48(seed) % 5) - 1, "");
		const char *point = strchr(text, '.');
		const double decimals = point ? (double)strspn(point + 1, "0123456789") : 0;

		if (value >= 9999.5 || value <= -999.5)
			assert_string_equal(text, value > 0 ? "^^^^" : "____");
		else
			assert_true(fabs(strtod(text, NULL) - value) <=
				    0.5001 * pow(10, -decimals));
	}
}

static const char *show_styled(struct number number, const char *unit)
{
	struct content *content = preview_text("default", 0, unit);

	content->kind = CONTENT_NUMBER;
	content->align = ALIGN_LEFT;
	content->number = number;
	return preview_read();
}

static const char *with_zeros(double value, int precision, const char *unit)
{
	return show_styled((struct number){ value, precision, true, false }, unit);
}

static const char *in_hex(double value, bool zeros)
{
	return show_styled((struct number){ value, PRECISION_AUTO, zeros, true }, "");
}

TEST(zeros_fill_the_digits_between_sign_and_number)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(with_zeros(7, 0, ""), "0007");
	assert_string_equal(with_zeros(-7, 0, ""), "-007");
	assert_string_equal(with_zeros(1.5, 1, "°"), "01.5°");
	assert_string_equal(with_zeros(12345, 0, ""), "^^^^");
	preview_use("[field main]\ndigit1 = - 1:2 1:3 - - - 1:7\n" BARE(2) BARE(3) BARE(4), "");
	assert_string_equal(with_zeros(7, 0, ""), " 007");
	assert_string_equal(with_zeros(-7, 0, ""), "-007");
	assert_int_equal(preview.warnings.count, 0);
}

TEST(hex_shows_the_nearest_whole_number)
{
	preview_use(FOUR_POINTS, "");
	assert_string_equal(in_hex(0xbeef, false), "bEEF");
	assert_string_equal(in_hex(254.5, false), "FF  ");
	assert_string_equal(in_hex(-10, true), "-00A");
	assert_string_equal(in_hex(-0.2, true), "0000");
	assert_string_equal(in_hex(0x10000, false), "^^^^");
	assert_string_equal(in_hex(-1e300, false), "____");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(a_number_keeps_the_precision_that_fits),
		PREVIEW_TEST(halves_round_away_from_zero),
		PREVIEW_TEST(the_unit_costs_decimals),
		PREVIEW_TEST(there_is_no_negative_zero),
		PREVIEW_TEST(only_the_points_of_the_glass_are_used),
		PREVIEW_TEST(what_cannot_fit_shows_the_overflow_mark),
		PREVIEW_TEST(whatever_shows_is_the_number_rounded),
		PREVIEW_TEST(zeros_fill_the_digits_between_sign_and_number),
		PREVIEW_TEST(hex_shows_the_nearest_whole_number),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
