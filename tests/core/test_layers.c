/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "preview.h"

#define GLASS FOUR_POINTS "[icons]\nusb = 6:1 6:2\n[bar level]\nsteps = 7:3 7:2 7:1\n"

static struct layer *layer(const char *name)
{
	return layers_find(&preview.layers, name);
}

TEST(the_highest_layer_wins_and_gives_back)
{
	preview_use(GLASS, "");
	preview_text("alarm", 10, "AL");
	preview_text("default", 0, "1234");
	preview_text("under", -1, "8888");
	assert_string_equal(preview_read(), "AL  ");
	layers_remove(&preview.layers, layer("alarm"));
	assert_string_equal(preview_read(), "1234");
}

TEST(a_tie_goes_to_the_latest_write_of_that_element)
{
	preview_use(GLASS, "");
	preview_text("a", 0, "1");
	preview_text("b", 0, "2");
	preview_put("a", 0, ELEMENT_ICON, "usb")->icon = ICON_ON;
	assert_string_equal(preview_read(), "   2");
	preview_text("a", 0, "3");
	assert_string_equal(preview_read(), "   3");
}

TEST(each_element_is_contested_on_its_own)
{
	preview_use(GLASS, "");
	preview_put("default", 0, ELEMENT_ICON, "usb")->icon = ICON_ON;
	preview_text("top", 5, "1");
	assert_string_equal(preview_lit(), "4:2 4:3 6:1 6:2");
	preview_put("top", 5, ELEMENT_ICON, "usb")->icon = ICON_OFF;
	assert_string_equal(preview_lit(), "4:2 4:3");
}

TEST(a_layer_expires_on_time)
{
	preview_use(GLASS, "");
	preview_text("default", 0, "1234");
	preview_text("vol", 10, "7");
	layer("vol")->expires = preview.now.monotonic + MS(2000);
	assert_int_equal(layers_expire(&preview.layers, preview.now.monotonic),
			 layer("vol")->expires);
	preview_wait(MS(2000) - 1);
	assert_string_equal(preview_read(), "   7");
	preview_wait(1);
	assert_string_equal(preview_read(), "1234");
	assert_int_equal(layers_expire(&preview.layers, preview.now.monotonic), NEVER);
}

TEST(a_bar_rounds_but_shows_anything_above_zero)
{
	static const struct {
		double percent;
		const char *lit;
	} cases[] = { { 0, "" },	 { 1, "7:3" },	    { 49, "7:3" },
		      { 50, "7:2 7:3" }, { 83, "7:2 7:3" }, { 100, "7:1 7:2 7:3" } };

	preview_use(GLASS, "");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		preview_put("default", 0, ELEMENT_BAR, "level")->percent = cases[i].percent;
		assert_string_equal(preview_lit(), cases[i].lit);
	}
}

TEST(raw_positions_obey_priorities_too)
{
	preview_use(GLASS, "");
	preview_text("default", 0, "1");

	const struct item *item = preview_put("raw", 1, ELEMENT_FIELD, NULL);

	bitmap_set(&item->raw->on, (struct position){ 1, 1 });
	bitmap_set(&item->raw->on, (struct position){ 7, 15 });
	bitmap_set(&item->raw->off, (struct position){ 4, 2 });
	assert_string_equal(preview_lit(), "1:1 4:3 7:15");
	preview_text("top", 2, "1");
	assert_string_equal(preview_lit(), "4:2 4:3 7:15");
}

TEST(the_limit_on_elements_counts_every_module)
{
	static const char modules[] =
		"address = 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23";
	static char layout[32 * 1024];
	CLEANUP(report_clear) struct report report = { 0 };
	char *end = stpcpy(layout, "[icons]\nusb = 1:1\n");

	/* A second name for an icon takes no position, so positions do not bound their number. */
	for (int i = 1; i < ELEMENTS_MAX / MODULES_MAX; i++)
		end += sprintf(end, "%susb%d = usb\n", i % 1000 ? "" : "[icons]\n", i);
	preview_use(layout, modules);
	assert_int_equal(preview.layout->element_count, ELEMENTS_MAX);
	assert_string_equal(preview_lit(), "");

	stpcpy(end, "last = usb\n");
	assert_null(preview_load(layout, modules, &report));
	assert_non_null(strstr(report.messages[0], "there is no room for another icon"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(the_highest_layer_wins_and_gives_back),
		PREVIEW_TEST(a_tie_goes_to_the_latest_write_of_that_element),
		PREVIEW_TEST(each_element_is_contested_on_its_own),
		PREVIEW_TEST(a_layer_expires_on_time),
		PREVIEW_TEST(a_bar_rounds_but_shows_anything_above_zero),
		PREVIEW_TEST(raw_positions_obey_priorities_too),
		PREVIEW_TEST(the_limit_on_elements_counts_every_module),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
