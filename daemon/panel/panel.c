/* SPDX-License-Identifier: MIT */
#include "panel/panel.h"

#include "panel/mount.h"

#define START_PRIORITY (-PRIORITY_MAX - 1)
#define CLOCK_PRIORITY (-PRIORITY_MAX - 2)
/* Without a clock to make way for, the start text stays. */
#define START_TEXT_TIME (3 * NS_PER_S)

static int on_draw(sd_event_source *source, void *userdata)
{
	(void)source;
	panel_draw(userdata, moment_now());
	return 0;
}

static int on_timer(sd_event_source *source, uint64_t time, void *userdata)
{
	(void)time;
	return on_draw(source, userdata);
}

static void on_countdown_over(struct layers *layers, const struct layer *layer,
			      const struct item *item, bool finished)
{
	const struct panel *panel = container_of(layers, struct panel, layers);

	announce(panel->context, &(struct event){ .kind = EVENT_COUNTDOWN,
						  .panel = panel,
						  .key.time = monotonic_ns(),
						  .layer = layer,
						  .item = item,
						  .finished = finished });
}

struct panel *panel_new(struct panel_context *context)
{
	struct panel *panel = calloc(1, sizeof(*panel));

	if (!panel)
		return NULL;
	panel->context = context;
	panel->settings.power = true;
	layers_init(&panel->layers);
	panel->layers.countdown_over = on_countdown_over;
	layers_init(&panel->stop_layers);
	list_init(&panel->waiters);
	if (sd_event_add_defer(context->loop, &panel->draw_source, on_draw, panel) < 0 ||
	    sd_event_add_time(context->loop, &panel->timer_source, CLOCK_MONOTONIC, NEVER, 1,
			      on_timer, panel) < 0) {
		panel_free(panel);
		return NULL;
	}
	return panel;
}

static void on_report(struct ticket *ticket, const struct job_report *report, bool stuck)
{
	const struct mount *mount = container_of(ticket, struct mount, ticket);

	panel_collect(mount->panel, report, stuck, moment_now());
}

int panel_mount(struct panel *panel)
{
	return panel->mount ? 0 : mount_new(panel, on_report, &panel->mount);
}

void panel_free(struct panel *panel)
{
	mount_end(take(panel->mount));
	panel->state = PANEL_OFFLINE;
	panel->chips_online = 0;
	panel_settle_waiters(panel, 0);
	sd_event_source_disable_unref(panel->draw_source);
	sd_event_source_disable_unref(panel->timer_source);
	layers_clear(&panel->layers);
	layers_clear(&panel->stop_layers);
	free(panel);
}

static bool remove_own_layer(struct panel *panel, int priority)
{
	list_for_each (struct layer, layer, &panel->layers.list, link) {
		if (layer->priority == priority) {
			layers_remove(&panel->layers, layer);
			return true;
		}
	}
	return false;
}

/* Returns NULL if there is nothing to show, or nowhere to show it. */
static struct layer *add_own_layer(struct panel *panel, struct layers *layers, const char *name,
				   int priority, enum content_kind kind, const char *text,
				   struct moment now)
{
	const struct element *field = layout_find(panel->config->layout, ELEMENT_FIELD, NULL);

	if (!field || !text)
		return NULL;

	struct item *item = item_new(field);
	struct layer *layer = item && content_add_string(&item->content, text) == 0
				      ? layers_add(layers, name, priority)
				      : NULL;
	struct warnings warnings = { .count = 0 };

	if (!layer) {
		item_free(item);
		log_write(&panel->log, LOG_ERR, "out of memory for the %s layer", name);
		return NULL;
	}
	item->content.kind = kind;
	if (kind == CONTENT_CLOCK && panel->config->clock_blink)
		item->content.blink = BLINK_COLON;
	content_check(&item->content, field, now, &warnings);
	for (size_t i = 0; i < warnings.count; i++)
		log_write(&panel->log, LOG_WARNING, "%s layer: %s", name, warnings.text[i]);
	layers_put(layers, layer, item, now.monotonic);
	return layer;
}

void panel_end_start_text(struct panel *panel)
{
	remove_own_layer(panel, START_PRIORITY);
}

void panel_park(struct panel *panel, struct moment now)
{
	panel->order.parked = true;
	panel_release_keys(panel, now.monotonic);
	panel_changed(panel);
	panel_draw(panel, now);
}

void panel_resume(struct panel *panel, uint64_t slept)
{
	panel->order.parked = false;
	panel->order.restarts++;
	layers_skip_time(&panel->layers, slept);
	panel_changed(panel);
}

void panel_configure(struct panel *panel, const struct panel_config *config, struct moment now)
{
	const bool starting = remove_own_layer(panel, START_PRIORITY) || !panel->config;

	/* A pressed key may be about to change its name or its code. */
	if (panel->config &&
	    memcmp(panel->config->keymap.key, config->keymap.key, sizeof(config->keymap.key)) != 0)
		panel_release_keys(panel, now.monotonic);
	if (panel->config && !mount_fits(panel->config, config)) {
		/* The old wiring may lead to another glass, which nothing will draw on again. */
		panel_park(panel, now);
		mount_end(take(panel->mount));
	}
	panel->order.parked = panel->context->parked;
	panel->config = config;
	panel->log.panel = config->name;
	panel->order.setup = (struct job_setup){
		.chip = config->chip,
		.key_timing = config->key_timing,
		.key_poll_ms = config->key_poll_ms,
		.refresh_ms = config->refresh_ms,
	};
	panel->order.setups++;
	panel->order.wanted_keys = config->keymap.listed;

	remove_own_layer(panel, CLOCK_PRIORITY);

	const size_t dropped = layers_rebind(&panel->layers, config->layout, &config->positions);

	if (dropped)
		log_write(&panel->log, LOG_NOTICE,
			  "dropped %zu items that the new layout has no place for", dropped);
	layers_clear(&panel->stop_layers);
	add_own_layer(panel, &panel->stop_layers, "stop", START_PRIORITY, CONTENT_TEXT,
		      config->stop_text, now);
	add_own_layer(panel, &panel->layers, "clock", CLOCK_PRIORITY, CONTENT_CLOCK, config->clock,
		      now);

	struct layer *start =
		add_own_layer(panel, &panel->layers, "start", START_PRIORITY, CONTENT_TEXT,
			      starting ? config->start_text : NULL, now);

	if (start && config->clock)
		start->expires = now.monotonic + START_TEXT_TIME;
	panel_changed(panel);
}
