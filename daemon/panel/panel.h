/* SPDX-License-Identifier: MIT */
#pragma once

/* This is a running panel, as the main thread sees it. */

#include <systemd/sd-event.h>

#include "config/config.h"
#include "display/layers.h"
#include "log.h"
#include "worker/pool.h"

struct mount;
struct panel;

enum event_kind {
	EVENT_KEY,
	EVENT_STATE,
	EVENT_FRAME,
	EVENT_TICK,
	/* This is the one kind that has no panel. */
	EVENT_RELOAD,
	/* This comes amid a change, so listeners may read no more of the panel than its name. */
	EVENT_COUNTDOWN,
	/* Clients cannot subscribe to the rest. */
	EVENT_CONTENT,
	EVENT_COUNTERS,
};

struct event {
	enum event_kind kind;
	const struct panel *panel;
	/* This is for EVENT_KEY. A tick or a countdown sets only `key.time`. */
	struct key_event key;
	/* These are for EVENT_COUNTDOWN. */
	const struct layer *layer;
	const struct item *item;
	bool finished;
};

struct listener {
	struct list link;
	void (*hear)(struct listener *listener, const struct event *event);
};

/* A mark stands for a panel's changes so far. It is reached once they are out, or cannot be. */
struct mark {
	uint64_t serial;
	/* These keys of this module must also be as in `keys_down`, unless `deadline` passes. */
	uint8_t module;
	uint64_t keys;
	uint64_t keys_down;
	uint64_t deadline;
};

struct waiter {
	struct list link;
	struct mark mark;
	/* This is called once the waiter has left the list. It may free that waiter only. */
	void (*done)(struct waiter *waiter, bool online);
};

/* All panels share one context. */
struct panel_context {
	sd_event *loop;
	struct board host;
	struct pool pool;
	struct list listeners;
	/* The daemon is stopping or the system is going to sleep. */
	bool parked;
	/* Clients are about to be cut off, so no reply may wait for a frame. */
	bool stopping;
};

/* Clients set these apart from any layer. */
struct panel_settings {
	bool power;
	/* A client's brightness holds for one slot of the schedule. */
	bool brightness_set;
	uint8_t brightness;
	int64_t brightness_slot;
	uint64_t test_until;
	uint64_t tone_until;
	uint32_t tone_hz;
};

struct panel_view {
	struct bitmap lit;
	struct bitmap blink;
	bool power;
	uint8_t brightness;
};

enum panel_state {
	PANEL_STARTING,
	PANEL_ONLINE,
	PANEL_OFFLINE,
};

struct panel {
	struct panel_context *context;
	const struct panel_config *config;
	struct log_source log;
	struct layers layers;
	/* These hold the configured stop text, if there is one. */
	struct layers stop_layers;
	struct panel_settings settings;

	struct mount *mount;
	struct job_order order;
	uint64_t done_serial;
	/* A start, a reload or a stop waits for the order with this serial. */
	uint64_t awaited_serial;
	uint64_t next_feed;
	/* Changes are gathered and drawn once, when the event loop gets round to it. */
	bool dirty;
	struct list waiters;
	sd_event_source *draw_source;
	sd_event_source *timer_source;

	enum panel_state state;
	size_t chips_online;
	struct chip_findings findings;
	struct error error;
	uint64_t errors;
	uint64_t recoveries;
	uint64_t keys_down[MODULES_MAX];
	uint64_t key_events;
	uint64_t ticks;
	struct panel_view announced;
};

/* Each of these files calls only into those below it. Times named `now` are monotonic. */

/* panel.c makes, configures and frees a panel. */

/* Returns NULL without memory. */
struct panel *panel_new(struct panel_context *context);
void panel_free(struct panel *panel);
/* The old configuration must still be valid. Its layers move over; the mount stays if it fits. */
void panel_configure(struct panel *panel, const struct panel_config *config, struct moment now);
/* Gives the panel a mount if it has none. It cannot be drawn without one. */
int panel_mount(struct panel *panel);
/* Draws what stays true without the daemon, or the stop text, until panel_resume(). */
void panel_park(struct panel *panel, struct moment now);
/* Starts the chips again. `slept` is the time that the monotonic clock has missed. */
void panel_resume(struct panel *panel, uint64_t slept);
void panel_end_start_text(struct panel *panel);

/* feedback.c passes the worker's reports on to listeners and waiters. */

void panel_collect(struct panel *panel, const struct job_report *report, bool stuck,
		   struct moment now);
void panel_release_keys(struct panel *panel, uint64_t now);

/* draw.c turns the layers into orders for the worker. */

struct moment moment_now(void);
void panel_draw(struct panel *panel, struct moment now);
void panel_want_keys(struct panel *panel, uint64_t keys);
/* Returns the brightness and power that the schedule and the clients' settings come to. */
struct schedule_slot panel_light(const struct panel *panel, struct moment now);
void panel_look(const struct panel *panel, struct moment now, struct panel_view *view);

/* listeners.c keeps those who hear of events, and those who wait for changes to go out. */

void announce(struct panel_context *context, const struct event *event);
/* Call this after any change to the layers or settings. */
void panel_changed(struct panel *panel);
/* Makes `mark`, whose keys the caller may have set, stand for all changes so far. */
void panel_mark(struct panel *panel, struct mark *mark, uint64_t now);
bool panel_reached(const struct panel *panel, const struct mark *mark, uint64_t now);
void panel_wait(struct panel *panel, struct waiter *waiter);
/* Ends the waits that are over, and returns when the next runs out of time. */
uint64_t panel_settle_waiters(struct panel *panel, uint64_t now);
