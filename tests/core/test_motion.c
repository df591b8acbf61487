/* SPDX-License-Identifier: MIT */
#include "preview.h"

static void assert_shows_for(const char *reads, uint64_t ns)
{
	assert_string_equal(preview_read(), reads);
	assert_int_equal(preview_next_change(), ns);
	preview_wait(ns - 1);
	assert_string_equal(preview_read(), reads);
	preview_wait(1);
}

static const char *read_blinking(uint32_t period_ms)
{
	preview_read();
	picture_apply_blink(&preview.picture, period_ms, preview.now);
	return preview_read_positions(&preview.picture.lit);
}

TEST(still_text_needs_no_timer)
{
	preview_use(FOUR_POINTS, "");
	preview_text("default", 0, "1.2.3.4.");
	assert_int_equal(preview_next_change(), NEVER);
}

TEST(scrolling_pauses_at_both_ends_and_loops)
{
	preview_use(FOUR_POINTS, "");
	preview_text("default", 0, "12.3456.");
	for (int round = 0; round < 2; round++) {
		assert_shows_for("12.34", MS(1300));
		assert_shows_for("2.345", MS(300));
		assert_shows_for("3456.", MS(1300));
	}
}

TEST(scrolling_once_stops_at_the_end)
{
	preview_use(FOUR_POINTS, "");

	struct content *content = preview_text("default", 0, "123456");

	content->scroll = SCROLL_ONCE;
	content->step_ms = 50;
	content->pause_ms = 0;
	assert_shows_for("1234", MS(50));
	assert_shows_for("2345", MS(50));
	assert_string_equal(preview_read(), "3456");
	assert_int_equal(preview_next_change(), NEVER);
}

TEST(the_same_text_again_scrolls_on_and_another_starts_over)
{
	preview_use(FOUR_POINTS, "");
	preview_text("default", 0, "123456");
	preview_wait(MS(1300));
	preview_text("default", 0, "123456");
	assert_string_equal(preview_read(), "2345");
	preview_text("default", 0, "123457");
	assert_string_equal(preview_read(), "1234");
}

TEST(covered_motion_needs_no_timer)
{
	preview_use(FOUR_POINTS, "");
	preview_text("default", 0, "123456")->blink = BLINK_FIELD;
	preview_text("alarm", 1, "8");
	assert_int_equal(preview_next_change(), NEVER);
	assert_true(bitmap_empty(&preview.picture.blink));
}

TEST(frames_loop)
{
	preview_use(FOUR_POINTS, "");

	struct content *content = preview_text("default", 0, "A");

	content->kind = CONTENT_FRAMES;
	content_add_string(content, "");
	content_add_string(content, "C");
	assert_shows_for("A   ", MS(150));
	assert_shows_for("    ", MS(150));
	assert_shows_for("C   ", MS(150));
	assert_string_equal(preview_read(), "A   ");
}

TEST(a_field_its_digits_or_its_colon_blink)
{
	preview_use(CLOCK_GLASS, "");

	struct content *content = preview_text("default", 0, "12:34");

	content->blink = BLINK_FIELD;
	assert_string_equal(read_blinking(1000), "12:34");
	assert_int_equal(preview.picture.deadline - preview.now.monotonic, MS(500));
	preview_wait(MS(500));
	assert_string_equal(read_blinking(1000), "    ");
	content->blink = BLINK_COLON;
	assert_string_equal(read_blinking(1000), "1234");
	content->blink = BLINK_DIGITS;
	content->blink_digits[0] = 0xc;
	assert_string_equal(read_blinking(1000), "12:  ");
	assert_string_equal(read_blinking(250), "12:34");
}

TEST(all_that_blinks_is_in_phase)
{
	const struct position icon = { 6, 1 };

	preview_use(FOUR_POINTS "[icons]\nusb = 6:1\n", "");
	preview_text("default", 0, "8")->blink = BLINK_FIELD;
	preview_wait(MS(370));
	preview_put("other", 0, ELEMENT_ICON, "usb")->icon = ICON_BLINK;
	for (int step = 0; step < 30; step++) {
		const bool lit = streq(read_blinking(1000), "   8");

		assert_int_equal(lit, (370 + step * 100) % 1000 < 500);
		assert_int_equal(bitmap_has(&preview.picture.lit, icon), lit);
		preview_wait(MS(100));
	}
}

TEST(wrapping_text_is_followed_by_its_start)
{
	static const char *const steps[] = { "2.345", "345 ", "45  ", "5  1", "  12.", " 12.3" };

	preview_use(FOUR_POINTS, "");
	preview_text("default", 0, "12.345")->scroll = SCROLL_WRAP;
	for (int round = 0; round < 2; round++) {
		assert_shows_for("12.34", MS(1300));
		for (size_t i = 0; i < ARRAY_SIZE(steps); i++)
			assert_shows_for(steps[i], MS(300));
	}
	preview_text("default", 0, "1234")->scroll = SCROLL_WRAP;
	assert_int_equal(preview_next_change(), NEVER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(still_text_needs_no_timer),
		PREVIEW_TEST(scrolling_pauses_at_both_ends_and_loops),
		PREVIEW_TEST(scrolling_once_stops_at_the_end),
		PREVIEW_TEST(the_same_text_again_scrolls_on_and_another_starts_over),
		PREVIEW_TEST(covered_motion_needs_no_timer),
		PREVIEW_TEST(frames_loop),
		PREVIEW_TEST(a_field_its_digits_or_its_colon_blink),
		PREVIEW_TEST(all_that_blinks_is_in_phase),
		PREVIEW_TEST(wrapping_text_is_followed_by_its_start),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
