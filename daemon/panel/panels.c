/* SPDX-License-Identifier: MIT */
#include "panel/panels.h"

#include <errno.h>

#include "bus/host.h"
#include "panel/mount.h"

static void on_wall_change(struct wall_watch *watch)
{
	const struct panels *panels = container_of(watch, struct panels, wall_watch);

	for (size_t i = 0; i < panels->count; i++)
		panel_draw(panels->panel[i], moment_now());
}

void panels_init(struct panels *panels, sd_event *loop, struct trace *trace)
{
	*panels = (struct panels){ .context.loop = loop, .wall_watch.changed = on_wall_change };
	host_board_init(&panels->context.host);
	panels->context.host.trace = trace;
	pool_init(&panels->context.pool, loop);
	list_init(&panels->context.listeners);

	const int r = wall_watch_start(&panels->wall_watch, loop);

	if (r < 0)
		log_warning("clocks may be late to follow a new time or time zone: %s",
			    strerror(-r));
}

void panels_clear(struct panels *panels)
{
	while (panels->count > 0)
		panel_free(panels->panel[--panels->count]);
	config_free(take(panels->config));
	wall_watch_stop(&panels->wall_watch);
}

struct panel *panels_find(const struct panels *panels, const char *name)
{
	for (size_t i = 0; i < panels->count; i++)
		if (strcaseeq(panels->panel[i]->config->name, name))
			return panels->panel[i];
	return NULL;
}

static void remove_unconfigured(struct panels *panels, const struct config *config)
{
	for (size_t i = panels->count; i-- > 0;) {
		struct panel *panel = panels->panel[i];

		if (config_has_panel(config, panel->config->name))
			continue;
		list_for_each (struct layer, layer, &panel->layers.list, link)
			if (layer->owner)
				log_write(&panel->log, LOG_WARNING,
					  "the panel is gone from the configuration, and with it "
					  "the layer %s of %s (pid %d)",
					  layer->name, layer->writer.program,
					  (int)layer->writer.pid);
		panel_park(panel, moment_now());
		panels->panel[i] = panels->panel[--panels->count];
		panel_free(panel);
	}
}

int panels_configure(struct panels *panels, struct config *config)
{
	struct panel *ordered[PANELS_MAX] = { NULL };
	size_t count = 0;
	int r = 0;

	remove_unconfigured(panels, config);
	for (size_t i = 0; i < config->count; i++) {
		struct panel *panel = panels_find(panels, config->panels[i].name);

		if (!panel)
			panel = panel_new(&panels->context);
		if (!panel) {
			r = -ENOMEM;
			continue;
		}
		panel_configure(panel, &config->panels[i], moment_now());
		ordered[count++] = panel;
	}
	memcpy(panels->panel, ordered, count * sizeof(struct panel *));
	panels->count = count;
	config_free(panels->config);
	panels->config = config;
	for (size_t i = 0; i < count && r >= 0; i++)
		r = panel_mount(ordered[i]);
	return r;
}

int panels_start(struct panels *panels)
{
	for (size_t i = 0; i < panels->count; i++) {
		struct panel *panel = panels->panel[i];

		panel_draw(panel, moment_now());
		panel->awaited_serial = panel->order.serial;
	}
	return pool_place(&panels->context.pool);
}

/* The monotonic clock stands still during sleep, and the boot clock does not. */
static uint64_t time_asleep(void)
{
	const uint64_t awake = monotonic_ns();

	return clock_ns(CLOCK_BOOTTIME) - awake;
}

void panels_park(struct panels *panels)
{
	if (!panels->context.parked)
		panels->time_asleep = time_asleep();
	panels->context.parked = true;
	for (size_t i = 0; i < panels->count; i++)
		panel_park(panels->panel[i], moment_now());
	panels_start(panels);
}

void panels_resume(struct panels *panels)
{
	if (!panels->context.parked)
		return;

	const uint64_t total = time_asleep();
	const uint64_t slept = total > panels->time_asleep ? total - panels->time_asleep : 0;

	panels->context.parked = false;
	for (size_t i = 0; i < panels->count; i++)
		panel_resume(panels->panel[i], slept);
}

bool panels_settled(const struct panels *panels)
{
	for (size_t i = 0; i < panels->count; i++) {
		const struct panel *panel = panels->panel[i];

		if (panel->done_serial < panel->awaited_serial &&
		    !ticket_stuck(&panel->mount->ticket))
			return false;
	}
	list_for_each (struct ticket, ticket, &panels->context.pool.tickets, link)
		if (ticket->fate == JOB_END && !ticket_stuck(ticket))
			return false;
	return true;
}
