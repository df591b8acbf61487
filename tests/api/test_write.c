/* SPDX-License-Identifier: MIT */

/* The layer rules, with time as an argument. */

#include <errno.h>
#include <stdio.h>

#include "panel/write.h"
#include "preview.h"

#define GLASS FOUR_POINTS "[icons]\nusb = 6:1\n"
#define ASK(...) ((struct write){ __VA_ARGS__ })
#define PRIORITY(n) .sets_priority = true, .priority = (n)
#define BOUND(on) .sets_bound = true, .bound = (on)

/* A NULL text takes the field out of the layer. */
static struct item *text(const char *string)
{
	struct item *item = item_new(layout_find(preview.layout, ELEMENT_FIELD, NULL));

	item->unset = !string;
	assert_int_equal(content_add_string(&item->content, string ? string : ""), 0);
	return item;
}

static struct item *usb(bool unset)
{
	struct item *item = item_new(layout_find(preview.layout, ELEMENT_ICON, "usb"));

	item->icon = ICON_ON;
	item->unset = unset;
	return item;
}

static bool usb_lit(void)
{
	return strstr(preview_lit(), "6:1");
}

static struct item *once(struct item *item)
{
	item->content.once = true;
	return item;
}

static struct item *frames(const char *first, const char *second, uint32_t ms)
{
	struct item *item = text(first);

	assert_int_equal(content_add_string(&item->content, second), 0);
	item->content.kind = CONTENT_FRAMES;
	item->content.frame_ms = ms;
	return item;
}

static struct item *timer(enum content_kind kind, uint64_t ms)
{
	struct item *item = text("");

	item->content.kind = kind;
	item->content.timer =
		(struct timer){ .ns = MS(ms), .counts_down = kind == CONTENT_COUNTDOWN };
	return item;
}

static void expect_after(uint64_t ns, const char *shown)
{
	preview_wait(ns);
	assert_string_equal(preview_read(), shown);
}

static int apply(struct item *item, struct write write)
{
	write.session = write.session ? write.session : 1;
	list_init(&write.items);
	if (item)
		list_append(&write.items, &item->link);
	layers_expire(&preview.layers, preview.now.monotonic);

	const int r = write_apply(&preview.layers, &write, preview.now.monotonic);

	write_free(&write);
	return r;
}

static const char *names(void)
{
	static char list[256];
	char *end = list;

	*end = '\0';
	layers_expire(&preview.layers, preview.now.monotonic);
	list_for_each (struct layer, layer, &preview.layers.list, link)
		end += sprintf(end, "%s%s", end > list ? " " : "", layer->name);
	return list;
}

TEST(a_timed_or_bound_write_leaves_the_default_layer_alone)
{
	preview_use(GLASS, "");
	apply(text("1"), ASK(0));
	apply(text("2"), ASK(.lifetime = MS(300)));
	apply(text("3"), ASK(BOUND(true)));
	assert_string_equal(names(), "default temporary connection-1");
	assert_string_equal(preview_read(), "   3");
	assert_false(write_end_session(&preview.layers, 2));
	assert_true(write_end_session(&preview.layers, 1));
	preview_wait(MS(300) - 1);
	assert_string_equal(preview_read(), "   2");
	preview_wait(1);
	assert_string_equal(preview_read(), "   1");
}

TEST(a_named_layer_keeps_its_priority_and_binding_but_not_its_time)
{
	preview_use(GLASS, "");
	apply(text("1"), ASK(.layer = "x", PRIORITY(5), BOUND(true), .lifetime = MS(10)));
	apply(text("2"), ASK(.layer = "x", .session = 2));
	apply(text("3"), ASK(PRIORITY(4)));
	preview_wait(MS(20));
	assert_string_equal(preview_read(), "   2");
	apply(NULL, ASK(.layer = "x", PRIORITY(3)));
	assert_string_equal(preview_read(), "   3");
	assert_true(write_end_session(&preview.layers, 1));
}

TEST(nobody_inherits_a_layer_that_has_the_name_of_their_connection)
{
	preview_use(GLASS, "");
	apply(text("1"), ASK(.layer = "connection-2"));
	write_clear(&preview.layers, 2, NULL, false);
	apply(text("2"), ASK(.session = 2, BOUND(true)));
	apply(text("3"), ASK(.session = 3, BOUND(true)));
	apply(text("4"), ASK(.session = 2, BOUND(true)));
	assert_string_equal(names(), "connection-2 connection-3 connection-4");
	write_end_session(&preview.layers, 2);
	assert_string_equal(preview_read(), "   3");
	write_clear(&preview.layers, 3, NULL, false);
	assert_string_equal(preview_read(), "   1");
}

TEST(clear_spares_named_layers_and_those_of_the_configuration)
{
	preview_use(GLASS, "");
	preview_text("clock", -PRIORITY_MAX - 1, "0");
	apply(text("1"), ASK(0));
	apply(text("2"), ASK(.lifetime = MS(1)));
	apply(text("3"), ASK(.layer = "x"));
	write_clear(&preview.layers, 1, NULL, false);
	write_clear(&preview.layers, 1, "clock", false);
	assert_string_equal(names(), "clock x");
	write_clear(&preview.layers, 1, NULL, true);
	assert_string_equal(names(), "clock");
}

static void fill(struct write write, const char *string)
{
	char name[NAME_SIZE];

	write.layer = name;
	for (int i = 0; i < LAYERS_MAX; i++) {
		snprintf(name, sizeof(name), "l%d", i);
		assert_int_equal(apply(text("1"), write), 0);
		assert_int_equal(apply(text(string), write), 0);
	}
}

TEST(the_limit_refuses_only_a_new_layer)
{
	preview_use(GLASS, "");
	preview_text("clock", -PRIORITY_MAX - 1, "0");
	fill(ASK(0), "1");
	assert_int_equal(apply(text("2"), ASK(0)), -ENOSPC);
	assert_int_equal(apply(text("3"), ASK(.layer = "l0")), 0);
	assert_string_equal(preview_read(), "   3");
}

TEST(items_without_a_layer_go_each_at_its_own_time)
{
	preview_use(GLASS, "");
	apply(text("H1"), ASK(.lifetime = MS(300)));
	apply(usb(false), ASK(.lifetime = MS(1000)));
	assert_int_equal(layers_expire(&preview.layers, preview.now.monotonic),
			 preview.now.monotonic + MS(300));
	expect_after(MS(300), "    ");
	assert_true(usb_lit());
	apply(text("H1"), ASK(.lifetime = MS(10)));
	preview_wait(MS(699));
	assert_true(usb_lit());
	preview_wait(MS(1));
	assert_string_equal(names(), "");
}

TEST(items_without_a_layer_have_each_its_own_priority)
{
	preview_use(GLASS, "");
	apply(text("1"), ASK(PRIORITY(5)));
	apply(usb(false), ASK(PRIORITY(-5)));
	apply(text("2"), ASK(0));
	apply(text("3"), ASK(.layer = "x", PRIORITY(4)));
	assert_string_equal(preview_read(), "   2");
}

TEST(a_named_layer_has_one_time_which_a_removal_keeps)
{
	preview_use(GLASS, "");
	apply(text("Ab"), ASK(.layer = "x", .lifetime = MS(10)));
	apply(usb(false), ASK(.layer = "x", .lifetime = MS(1000)));
	apply(usb(true), ASK(.layer = "x"));
	apply(text(NULL), ASK(.layer = "y", PRIORITY(1)));
	expect_after(MS(999), "Ab  ");
	preview_wait(MS(1));
	assert_string_equal(names(), "");
}

TEST(an_emptied_layer_remembers_its_priority_but_takes_no_room)
{
	preview_use(GLASS, "");
	fill(ASK(0), NULL);
	assert_string_equal(names(), "");
	fill(ASK(PRIORITY(5)), NULL);
	assert_int_equal(apply(text("1"), ASK(.layer = "l9")), 0);
	assert_int_equal(apply(text("2"), ASK(0)), 0);
	assert_int_equal(preview.layers.count, LAYERS_MAX);
	assert_string_equal(preview_read(), "   1");
}

TEST(each_frame_starts_at_its_first_character)
{
	preview_use(GLASS, "");
	apply(frames("12345678", "AbCEFHLP", 3000), ASK(0));
	expect_after(MS(1300), "2345");
	expect_after(MS(1700), "AbCE");
	expect_after(MS(1300), "bCEF");
	expect_after(MS(1700), "1234");
}

TEST(what_plays_once_gives_the_panel_back)
{
	preview_use(GLASS, "");
	apply(text("8888"), ASK(0));
	apply(once(text("123456")), ASK(0));
	expect_after(MS(1600), "3456");
	apply(once(text("123456")), ASK(0));
	expect_after(0, "1234");
	expect_after(MS(2900) - 1, "3456");
	expect_after(1, "8888");
	apply(once(frames("1", "2", 100)), ASK(.layer = "x"));
	apply(usb(false), ASK(.layer = "x"));
	expect_after(MS(200) - 1, "   2");
	expect_after(1, "8888");
	assert_true(usb_lit());
}

static unsigned finishes;

static void count_finish(struct layers *layers, const struct layer *layer, const struct item *item,
			 bool finished)
{
	(void)layers;
	(void)layer;
	(void)item;
	finishes += finished;
}

TEST(a_countdown_rounds_up_and_stays_at_zero)
{
	preview_use(CLOCK_GLASS, "");
	preview.layers.countdown_over = count_finish;
	apply(timer(CONTENT_COUNTDOWN, 6001000), ASK(0));
	expect_after(0, " 1:41");
	expect_after(MS(1000), " 1:40");
	expect_after(MS(1000), "99:59");
	preview.now.wall += 3600 * NS_PER_S;
	expect_after(MS(400), "99:59");
	assert_int_equal(preview_next_change(), MS(600));
	expect_after(MS(5998600) - 1, " 0:01");
	assert_int_equal(finishes, 0);
	expect_after(1, " 0:00");
	expect_after(MS(5000), " 0:00");
	assert_int_equal(finishes, 1);
	assert_int_equal(preview_next_change(), NEVER);
}

TEST(a_stopwatch_rounds_down_and_pauses)
{
	const struct timer_choice choice = { .kinds = 1U << CONTENT_STOPWATCH };

	preview_use(CLOCK_GLASS, "");
	apply(timer(CONTENT_STOPWATCH, 0), ASK(0));
	expect_after(MS(1999), " 0:01");
	assert_true(write_pause(&preview.layers, &choice, true, preview.now.monotonic));
	expect_after(MS(60000), " 0:01");
	assert_int_equal(preview_next_change(), NEVER);
	write_pause(&preview.layers, &choice, false, preview.now.monotonic);
	expect_after(MS(1), " 0:02");
	expect_after(MS(5998000) - 1, "99:59");
	expect_after(1, " 1:40");
	apply(timer(CONTENT_STOPWATCH, 0), ASK(0));
	expect_after(0, " 0:00");
}

TEST(timers_and_expiries_count_the_time_of_a_sleep)
{
	preview_use(CLOCK_GLASS, "");
	apply(timer(CONTENT_COUNTDOWN, 600000), ASK(0));
	apply(text("1"), ASK(.lifetime = MS(100000)));
	layers_skip_time(&preview.layers, MS(120000));
	expect_after(0, " 8:00");
}

static const char *lasting(void)
{
	struct picture picture;

	compose_lasting(&preview.layers, preview.layout, preview.now, &picture);
	return preview_read_positions(&picture.lit);
}

TEST(only_what_needs_no_daemon_lasts)
{
	const struct timer_choice choice = { .kinds = 1U << CONTENT_COUNTDOWN };

	preview_use(CLOCK_GLASS, "");
	apply(timer(CONTENT_COUNTDOWN, 60000), ASK(0));
	apply(once(text("1")), ASK(0));
	apply(text("2"), ASK(BOUND(true)));
	apply(text("3"), ASK(.layer = "x", .lifetime = MS(1)));
	assert_string_equal(lasting(), "    ");
	write_pause(&preview.layers, &choice, true, preview.now.monotonic);
	assert_string_equal(lasting(), " 1:00");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(a_timed_or_bound_write_leaves_the_default_layer_alone),
		PREVIEW_TEST(a_named_layer_keeps_its_priority_and_binding_but_not_its_time),
		PREVIEW_TEST(nobody_inherits_a_layer_that_has_the_name_of_their_connection),
		PREVIEW_TEST(clear_spares_named_layers_and_those_of_the_configuration),
		PREVIEW_TEST(the_limit_refuses_only_a_new_layer),
		PREVIEW_TEST(items_without_a_layer_go_each_at_its_own_time),
		PREVIEW_TEST(items_without_a_layer_have_each_its_own_priority),
		PREVIEW_TEST(a_named_layer_has_one_time_which_a_removal_keeps),
		PREVIEW_TEST(an_emptied_layer_remembers_its_priority_but_takes_no_room),
		PREVIEW_TEST(each_frame_starts_at_its_first_character),
		PREVIEW_TEST(what_plays_once_gives_the_panel_back),
		PREVIEW_TEST(a_countdown_rounds_up_and_stays_at_zero),
		PREVIEW_TEST(a_stopwatch_rounds_down_and_pauses),
		PREVIEW_TEST(timers_and_expiries_count_the_time_of_a_sleep),
		PREVIEW_TEST(only_what_needs_no_daemon_lasts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
