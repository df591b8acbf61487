/* SPDX-License-Identifier: MIT */
#include "client/sysmon/show.h"

#include <errno.h>

#include "client/program.h"
#include "client/sysmon/source.h"
#include "common/parse.h"

#define PAGE_MS 5000
#define SCROLL_STEP_MS 300
#define SCROLL_PAUSE_MS 1000

struct show {
	struct settings *settings;
	const char *root;
	struct segpanel *sp;
	/* This is NULL until it is fetched, and again whenever it may have changed. */
	struct segpanel_layout *layout;
	/* This belongs to `layout`, and is NULL if the panel has no such field. */
	const struct segpanel_field *field;
	/* This is NULL while no page has anything to show. */
	struct page *page;
	uint64_t label_end;
	uint64_t page_end;
	struct error last_trouble;
};

void sample_all(struct settings *settings, const char *root)
{
	for (size_t i = 0; i < settings->page_count; i++)
		page_sample(&settings->pages[i], root, monotonic_ns());
	for (size_t i = 0; i < settings->icon_count; i++)
		icon_sample(&settings->icons[i], root, monotonic_ns());
}

static size_t field_digits(const struct show *show)
{
	return show->field ? segpanel_field_digits(show->field) : 0;
}

/* Returns whether the field has a point with at least this many digits on either side of it. */
static bool has_point(const struct show *show, size_t digits)
{
	for (size_t i = digits - 1; i + digits < field_digits(show); i++) {
		const struct segpanel_list *parts = segpanel_field_segments(show->field, i);

		if (!streq(segpanel_list_get(parts, segpanel_list_count(parts) - 1), "-"))
			return true;
	}
	return false;
}

/* Reads a page in the form that suits this glass. */
static bool read_page(const struct show *show, const struct page *page, struct reading *reading)
{
	if (!page_read(page, show->root, reading))
		return false;
	if (page->format_without_point && !has_point(show, 2))
		snprintf(reading->text, sizeof(reading->text), "%s", page->format_without_point);
	/* Without its decimals a load is mostly 0. In text, something stands in for the point. */
	if (page->source == SOURCE_LOAD && !has_point(show, 1)) {
		char digits[DIGITS_SIZE];

		reading->kind = READING_TEXT;
		snprintf(reading->text, sizeof(reading->text), "%s%s",
			 number_text(digits, reading->number, page->precision, field_digits(show)),
			 page->unit ? page->unit : "");
	}
	return true;
}

/* A page stays long enough for text to scroll to its end, even where each point takes a step. */
static uint64_t page_time_ms(const struct show *show, const struct reading *reading)
{
	const size_t length = reading->kind == READING_TEXT ? strlen(reading->text) : 0;
	const size_t steps = length > field_digits(show) ? length - field_digits(show) : 0;
	const uint64_t scroll_ms = (uint64_t)steps * SCROLL_STEP_MS + 2 * SCROLL_PAUSE_MS;

	if (show->page->for_ms)
		return show->page->for_ms;
	return scroll_ms > PAGE_MS ? scroll_ms : PAGE_MS;
}

static void turn_page(struct show *show, struct reading *reading, uint64_t now)
{
	struct settings *settings = show->settings;
	const struct page *before = take(show->page);
	const size_t first = before ? (size_t)(before - settings->pages) + 1 : 0;

	show->label_end = now;
	show->page_end = NEVER;
	for (size_t i = 0; i < settings->page_count && !show->page; i++) {
		struct page *page = &settings->pages[(first + i) % settings->page_count];

		if (read_page(show, page, reading)) {
			show->page = page;
		} else if (!page->reported && !settings->built_in) {
			notice("page %s is skipped while there is nothing to read for it",
			       page->name);
			page->reported = true;
		}
	}
	if (!show->page)
		return;
	if (show->page != before && show->page->label && *show->page->label)
		show->label_end += settings->label_ms * NS_PER_MS;
	show->page_end = show->label_end + page_time_ms(show, reading) * NS_PER_MS;
}

static void put_page(struct show *show, struct segpanel_update *update, uint64_t now)
{
	const char *field = show->settings->field;
	struct reading reading;

	if (!show->page || now >= show->page_end || !read_page(show, show->page, &reading))
		turn_page(show, &reading, now);
	if (!show->page) {
		segpanel_update_text(update, field, NULL);
	} else if (now < show->label_end) {
		segpanel_update_text(update, field, show->page->label);
	} else if (reading.kind == READING_NUMBER) {
		segpanel_update_number(update, field, reading.number, show->page->precision,
				       reading.text);
	} else if (reading.kind == READING_CLOCK) {
		segpanel_update_clock(update, field, reading.text);
		segpanel_update_blink(update, field,
				      show->page->blink ? SEGPANEL_BLINK_COLON
							: SEGPANEL_BLINK_NONE);
	} else {
		segpanel_update_text(update, field, reading.text);
		segpanel_update_scroll(update, field, SEGPANEL_SCROLL_LOOP, SCROLL_STEP_MS,
				       SCROLL_PAUSE_MS);
	}
}

/* An icon that is not wanted is left to the layers underneath, rather than forced off. */
static enum segpanel_light icon_light(const struct show *show, const char *name)
{
	const struct settings *settings = show->settings;

	if (show->page && show->page->icons && word_index(show->page->icons, name) >= 0)
		return SEGPANEL_LIGHT_ON;
	for (size_t i = 0; i < settings->icon_count; i++) {
		const struct icon *icon = &settings->icons[i];

		if (strcaseeq(icon->name, name) && icon_is_lit(icon, show->root))
			return icon->blink ? SEGPANEL_LIGHT_BLINK : SEGPANEL_LIGHT_ON;
	}
	return SEGPANEL_LIGHT_UNSET;
}

static void check_icon(const struct show *show, const char *name)
{
	const struct segpanel_group *icon;

	for (size_t i = 0; (icon = segpanel_layout_icon(show->layout, i)); i++)
		if (strcaseeq(segpanel_group_name(icon), name))
			return;
	notice("panel %s has no icon %s", segpanel_layout_panel(show->layout), name);
}

static void check_icons(const struct show *show)
{
	const struct settings *settings = show->settings;

	for (size_t i = 0; i < settings->icon_count; i++)
		check_icon(show, settings->icons[i].name);
	for (size_t i = 0; i < settings->page_count; i++) {
		autofree char *names =
			settings->pages[i].icons ? strdup(settings->pages[i].icons) : NULL;
		const char *name;

		for (char *rest = names; rest && (name = ini_next_word(&rest));)
			check_icon(show, name);
	}
}

static int fetch_layout(struct show *show)
{
	CLEANUP(free_status) struct segpanel_status *status = NULL;
	int r = segpanel_subscribe(show->sp, NULL, SEGPANEL_EVENT_RELOAD);

	if (r >= 0)
		r = segpanel_get_status(show->sp, show->settings->panel, &status);
	if (r < 0)
		return r;

	const struct segpanel_panel *first = segpanel_status_panel(status, 0);

	r = segpanel_get_layout(show->sp, first ? segpanel_panel_name(first) : NULL, &show->layout);
	show->field = r < 0 ? NULL : find_field(show->layout, show->settings->field);
	if (r >= 0 && !show->settings->built_in)
		check_icons(show);
	return r;
}

/* Everything is sent each time, which also mends a restart of the daemon or a "clear --all". */
static int refresh(struct show *show)
{
	const struct settings *settings = show->settings;
	const struct segpanel_group *icon;
	const int r = show->layout ? 0 : fetch_layout(show);

	if (r < 0)
		return r;

	CLEANUP(free_update) struct segpanel_update *update = segpanel_update_new();

	segpanel_update_layer(update, settings->layer);
	segpanel_update_priority(update, settings->priority);
	segpanel_update_bound(update, true);
	if (settings->page_count && (!settings->built_in || field_digits(show)))
		put_page(show, update, monotonic_ns());
	for (size_t i = 0; (icon = segpanel_layout_icon(show->layout, i)); i++)
		segpanel_update_icon(update, segpanel_group_name(icon),
				     icon_light(show, segpanel_group_name(icon)));
	return segpanel_apply(show->sp, segpanel_layout_panel(show->layout), update);
}

static void report_once(struct show *show)
{
	const char *error = segpanel_error(show->sp);

	if (is_news(&show->last_trouble, error) && *error)
		notice("%s", error);
}

static uint64_t next_change(const struct show *show, uint64_t since)
{
	if (show->label_end > since)
		return show->label_end;
	return show->page_end > since ? show->page_end : NEVER;
}

int show_for_ever(struct settings *settings, const char *root, const char *socket)
{
	struct show show = { .settings = settings, .root = root, .sp = segpanel_new() };
	const struct segpanel_event *event;
	uint64_t next_sample = 0;
	int r;

	if (!show.sp)
		return failure("cannot start: %s", strerror(errno));
	segpanel_set_reconnect(show.sp, true);
	/* If this fails, so does the first refresh, which says why. */
	segpanel_connect_to(show.sp, NULL, socket);
	do {
		const uint64_t now = monotonic_ns();

		if (now >= next_sample) {
			sample_all(settings, root);
			next_sample = now + settings->interval_ms * NS_PER_MS;
		}
		refresh(&show);
		report_once(&show);
		r = segpanel_next_event(
			show.sp, ms_until(min_u64(next_sample, next_change(&show, now))), &event);
		if (r > 0)
			segpanel_layout_free(take(show.layout));
	} while (r >= 0);
	report_once(&show);
	segpanel_layout_free(show.layout);
	segpanel_free(show.sp);
	return STATUS_FAILED;
}
