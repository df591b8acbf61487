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

int main(void)
{
	const struct CMUnitTest tests[] = {
		PREVIEW_TEST(a_timed_or_bound_write_leaves_the_default_layer_alone),
		PREVIEW_TEST(a_named_layer_keeps_its_priority_and_binding_but_not_its_time),
		PREVIEW_TEST(nobody_inherits_a_layer_that_has_the_name_of_their_connection),
		PREVIEW_TEST(clear_spares_named_layers_and_those_of_the_configuration),
		PREVIEW_TEST(the_limit_refuses_only_a_new_layer),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
