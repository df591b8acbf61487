/* SPDX-License-Identifier: MIT */
#include "config/modes.h"
#include "display/compose.h"
#include "panel/mount.h"

struct moment moment_now(void)
{
	/* The wall clock is read first, so that a deadline taken from it errs on the late side. */
	const uint64_t wall = clock_ns(CLOCK_REALTIME);

	return (struct moment){ monotonic_ns(), wall };
}

void panel_want_keys(struct panel *panel, uint64_t keys)
{
	if (panel->order.wanted_keys == keys)
		return;
	panel->order.wanted_keys = keys;
	panel_changed(panel);
}

struct schedule_slot panel_light(const struct panel *panel, struct moment now)
{
	const struct panel_settings *settings = &panel->settings;
	struct schedule_slot slot = schedule_look(&panel->config->brightness, now);

	/* A client's brightness takes the place of the step, also of one that is off. */
	if (settings->brightness_set && settings->brightness_slot == slot.id) {
		slot.percent = settings->brightness;
		slot.off = false;
	}
	slot.off |= !settings->power;
	return slot;
}

void panel_look(const struct panel *panel, struct moment now, struct panel_view *view)
{
	const struct schedule_slot light = panel_light(panel, now);

	*view = (struct panel_view){ .power = !light.off, .brightness = light.percent };
	mount_look(panel->mount, &panel->order.frame, view);
}

/* Without a layout nothing tells the mode, so it follows the raw positions that are lit. */
static void follow_mode(struct panel *panel, const struct bitmap *lit)
{
	struct chip_config *chip = &panel->order.setup.chip;
	const unsigned mode = chip->mode;

	if (modes_follow(chip, lit) && chip->mode != mode)
		panel->order.setups++;
}

/* Returns the positions that the chips have in their present mode. */
static struct bitmap mode_positions(const struct panel *panel)
{
	return bitmap_spread(&panel->order.setup.chip.traits.positions, panel->config->modules);
}

/* Fills in the positions and returns when they next change. */
static uint64_t draw_positions(struct panel *panel, struct moment now, struct frame *frame)
{
	const struct panel_config *config = panel->config;
	const bool has_layout = !bitmap_empty(&config->layout->positions);
	struct picture picture;

	if (now.monotonic < panel->settings.test_until && !panel->order.parked) {
		frame->lit = has_layout ? config->layout->positions : mode_positions(panel);
		frame->lamp_test = true;
		frame->power = true;
		return panel->settings.test_until;
	}

	if (panel->order.parked)
		compose_lasting(config->stop_text ? &panel->stop_layers : &panel->layers,
				config->layout, now, &picture);
	else
		compose(&panel->layers, config->layout, now, &picture);
	if (!has_layout)
		follow_mode(panel, &picture.lit);
	frame->lit = mode_positions(panel);
	bitmap_keep(&frame->lit, &picture.lit);
	if (!frame->power || panel->order.parked)
		return NEVER;
	if (bitmap_empty(&picture.blink))
		return picture.deadline;

	frame->blink = bitmap_fold(&picture.blink);
	frame->blink_ms = config->blink_ms;
	/* A chip's own blinking keeps step with neither a clock's second nor another chip. */
	if (picture.follows_wall || config->modules > 1 ||
	    !chip_can_blink(&panel->order.setup.chip, frame)) {
		picture_apply_blink(&picture, config->blink_ms, now);
		bitmap_keep(&frame->lit, &picture.lit);
		frame->blink = (struct matrix){ 0 };
		frame->blink_ms = 0;
	}
	return picture.deadline;
}

static uint64_t draw_frame(struct panel *panel, struct moment now, struct frame *frame)
{
	const struct panel_settings *settings = &panel->settings;
	const struct schedule_slot slot = panel_light(panel, now);
	const bool sounding = now.monotonic < settings->tone_until && !panel->order.parked;

	*frame = (struct frame){
		.power = !slot.off,
		.brightness = slot.percent,
		.tone_hz = sounding ? settings->tone_hz : 0,
	};
	return min_u64(draw_positions(panel, now, frame),
		       min_u64(slot.deadline, sounding ? settings->tone_until : NEVER));
}

/* The feeding starts here and is done by the worker, so it stops if either hangs. */
static bool feed_due(struct panel *panel, uint64_t now)
{
	const uint32_t feed_ms = panel->order.setup.chip.traits.feed_ms;

	if (feed_ms == 0 || now < panel->next_feed)
		return false;
	panel->next_feed = now + feed_ms * NS_PER_MS;
	panel->order.feeds += !panel->order.parked;
	return true;
}

static void set_timer(const struct panel *panel, uint64_t deadline)
{
	if (deadline != NEVER)
		sd_event_source_set_time(panel->timer_source,
					 (deadline + NS_PER_US - 1) / NS_PER_US);
	sd_event_source_set_enabled(panel->timer_source,
				    deadline == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}

void panel_draw(struct panel *panel, struct moment now)
{
	const uint64_t serial = panel->layers.serial;
	const uint64_t setups = panel->order.setups;
	uint64_t deadline = layers_expire(&panel->layers, now.monotonic);
	const bool changed = panel->dirty || panel->layers.serial != serial;
	struct frame frame;

	deadline = min_u64(deadline, draw_frame(panel, now, &frame));
	if (feed_due(panel, now.monotonic) || changed || panel->order.setups != setups ||
	    !frame_equal(&frame, &panel->order.frame)) {
		panel->order.frame = frame;
		panel->order.serial++;
		ticket_send(&panel->mount->ticket, &panel->order);
	}
	panel->dirty = false;
	if (panel->order.setup.chip.traits.feed_ms)
		deadline = min_u64(deadline, panel->next_feed);
	set_timer(panel, min_u64(deadline, panel_settle_waiters(panel, now.monotonic)));
	if (changed)
		announce(panel->context, &(struct event){ .kind = EVENT_CONTENT, .panel = panel });
}
