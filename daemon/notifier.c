/* SPDX-License-Identifier: MIT */
#include "notifier.h"

#include <inttypes.h>
#include <stdio.h>
#include <systemd/sd-daemon.h>

#include "timer.h"

static void tell_status(const struct notifier *notifier)
{
	const struct panels *panels = notifier->panels;
	const struct panel *offline = NULL;
	char detail[2 * sizeof(struct error)] = "";
	size_t online = 0;

	for (size_t i = 0; i < panels->count; i++) {
		if (panels->panel[i]->state == PANEL_ONLINE)
			online++;
		else if (!offline && panels->panel[i]->state == PANEL_OFFLINE)
			offline = panels->panel[i];
	}
	if (notifier->reload_error.message[0])
		snprintf(detail, sizeof(detail), "; not reloaded: %s",
			 notifier->reload_error.message);
	else if (offline)
		snprintf(detail, sizeof(detail), "; %s: %s", offline->config->name,
			 offline->error.message);
	if (panels->count == 0)
		sd_notifyf(0, "STATUS=No panel is configured%s", detail);
	else
		sd_notifyf(0, "STATUS=%zu of %zu panels online%s", online, panels->count, detail);
}

static void hear(struct listener *listener, const struct event *event)
{
	if (event->kind == EVENT_STATE)
		tell_status(container_of(listener, struct notifier, listener));
}

/* sd-event can feed the watchdog by itself, but would go on while a bus thread hangs. */
static int on_watchdog(sd_event_source *source, uint64_t time, void *userdata)
{
	const struct notifier *notifier = userdata;
	const uint64_t busy = pool_delay(&notifier->panels->context.pool, monotonic_ns());

	(void)time;
	if (busy < notifier->watchdog_us * NS_PER_US / 2)
		sd_notify(0, "WATCHDOG=1");
	else
		log_error("a bus thread has hung for %" PRIu64 " ms; leaving the watchdog unfed",
			  busy / NS_PER_MS);
	return timer_start(source, notifier->watchdog_us / 3);
}

int notifier_start(struct notifier *notifier, struct panels *panels)
{
	*notifier = (struct notifier){ .panels = panels, .listener.hear = hear };
	list_append(&panels->context.listeners, &notifier->listener.link);
	if (sd_watchdog_enabled(0, &notifier->watchdog_us) > 0) {
		const int r = sd_event_add_time(panels->context.loop, &notifier->watchdog_source,
						CLOCK_MONOTONIC, 0, notifier->watchdog_us / 20 + 1,
						on_watchdog, notifier);

		if (r < 0)
			return r;
	}
	notifier_reloaded(notifier, NULL);
	return 0;
}

void notifier_stop(struct notifier *notifier)
{
	if (!notifier->panels)
		return;
	sd_notify(0, "STOPPING=1");
	list_remove(&notifier->listener.link);
	sd_event_source_disable_unref(notifier->watchdog_source);
}

void notifier_reloading(void)
{
	sd_notifyf(0, "RELOADING=1\nMONOTONIC_USEC=%" PRIu64, monotonic_ns() / NS_PER_US);
}

void notifier_reloaded(struct notifier *notifier, const char *failure)
{
	error_set(&notifier->reload_error, 0, "%s", failure ? failure : "");
	tell_status(notifier);
	sd_notify(0, "READY=1");
}
