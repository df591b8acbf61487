/* SPDX-License-Identifier: MIT */
#ifndef SEGPANEL_H
#define SEGPANEL_H

/*
 * libsegpanel: a client of segpaneld. Build with `pkg-config --cflags --libs segpanel`.
 *
 * - A function that can fail returns a negative errno; segpanel_error() then has the words.
 * - Calls block until the daemon replies or the time-out passes. None raises SIGPIPE.
 * - `panel` is a panel's name, or NULL if there is only one.
 * - Strings are UTF-8. No function keeps or takes ownership of a string or array that it is given.
 * - A const pointer that is returned is borrowed: never free it. It lasts as long as the event,
 *   status or layout that it was read from. The caller owns every other pointer that is returned.
 * - A function that takes an `index` counts from 0 and returns NULL past the end.
 * - There is no global state. Each object is for one thread at a time.
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

struct segpanel;
struct segpanel_update;
struct segpanel_event;
struct segpanel_list;
struct segpanel_status;
struct segpanel_panel;
struct segpanel_layer;
struct segpanel_item;
struct segpanel_sim;
struct segpanel_layout;
struct segpanel_field;
struct segpanel_group;
struct segpanel_key;

/* ---- Connections ---- */

/** Returns the library's version, such as "0.2.0", as a constant string. */
const char *segpanel_version(void);

/** Returns an unconnected handle for segpanel_free() to release, or NULL with errno set. */
struct segpanel *segpanel_new(void);

/** Closes the connection, which ends its bound layers, and frees the handle unless it is NULL. */
void segpanel_free(struct segpanel *sp);

/**
 * Connects to a daemon. `address` is a socket's path, "user@host" for another machine, or NULL
 * or "" for $SEGPANEL_SOCKET or else the standard socket. An address with a slash is a path.
 */
int segpanel_connect(struct segpanel *sp, const char *address);

/**
 * Connects with nothing guessed. `host` is "[user@]host[:port]", reached by running ssh, or NULL
 * for this machine. `path` is the socket on that machine, or NULL for its default.
 * An earlier connection ends, and its subscription and unread events with it.
 */
int segpanel_connect_to(struct segpanel *sp, const char *host, const char *path);

/** Sets how long a call, or a login over ssh, may take: 10 s at first, for ever if negative. */
void segpanel_set_timeout(struct segpanel *sp, int timeout_ms);

/**
 * Makes the handle connect again, and renew its subscription, whenever it has no connection: at
 * the next call, and at intervals within segpanel_next_event(). A call that was under way when
 * the connection broke fails and is not repeated. Bound layers must be written again.
 * If the subscribed panel is gone, calls work, and RECONNECTED waits for the panel's return.
 */
void segpanel_set_reconnect(struct segpanel *sp, bool reconnect);

/**
 * With false, the functions that show things return as soon as the daemon has accepted the change,
 * so that a slow or stalled panel holds up no other. Errors and warnings are still reported.
 */
void segpanel_set_wait(struct segpanel *sp, bool wait);

/* The handle owns the strings that the next three return, and its next call replaces them. */

/** Says why the latest call failed and, where known, what to do. Returns "" after a success. */
const char *segpanel_error(const struct segpanel *sp);

/** Returns the stable name of that failure, such as "not_found"; libsegpanel(3) lists them. */
const char *segpanel_error_name(const struct segpanel *sp);

/** Returns a sentence about something in the latest call that the glass cannot draw. */
const char *segpanel_warning(const struct segpanel *sp, size_t index);

/* ---- Showing things ----
 *
 * These return 0 once the change has reached the chip, or SEGPANEL_OFFLINE.
 */

/** The panel is offline, and the change is kept for its return. */
#define SEGPANEL_OFFLINE 1
/** Given as a precision, time, pitch or brightness, this lets the daemon choose. */
#define SEGPANEL_AUTO (-1)
/** Given as a bar's percentage, this takes the bar out of the layer. */
#define SEGPANEL_BAR_UNSET (-1)

enum segpanel_light {
	SEGPANEL_LIGHT_OFF,
	SEGPANEL_LIGHT_ON,
	/** Icons can blink, but raw positions cannot. */
	SEGPANEL_LIGHT_BLINK,
	/** Takes the item out of the layer, so that what lies under it shows. */
	SEGPANEL_LIGHT_UNSET,
};

enum segpanel_timer {
	SEGPANEL_TIMER_COUNTDOWN,
	SEGPANEL_TIMER_STOPWATCH,
};

/** Shows text in the first field, on the layer "default". */
int segpanel_show_text(struct segpanel *sp, const char *panel, const char *text);

/** Shows a number in that field and layer; see segpanel_update_number(). */
int segpanel_show_number(struct segpanel *sp, const char *panel, double number, int precision,
			 const char *unit);

/** Sets an icon on the layer "default". */
int segpanel_show_icon(struct segpanel *sp, const char *panel, const char *icon,
		       enum segpanel_light light);

/** Fills a bar on the layer "default". */
int segpanel_show_bar(struct segpanel *sp, const char *panel, const char *bar, int percent);

/** Makes all of an update's changes in one frame, or none. The caller keeps the update. */
int segpanel_apply(struct segpanel *sp, const char *panel, const struct segpanel_update *update);

/** Removes a layer. If `layer` is NULL, removes those that are written when none is named. */
int segpanel_clear(struct segpanel *sp, const char *panel, const char *layer);

/** Removes every layer that clients made. */
int segpanel_clear_all(struct segpanel *sp, const char *panel);

/**
 * Pauses or resumes a timer: the highest of that kind, on any layer or in any field where these are
 * NULL. Fails with -ENOENT if there is none.
 */
int segpanel_pause(struct segpanel *sp, const char *panel, const char *layer, const char *field,
		   enum segpanel_timer timer, bool paused);

/** Lights every position for a while, over all layers. Returns once they are lit. */
int segpanel_test(struct segpanel *sp, const char *panel, int for_ms);

/** Sounds the buzzer. Returns when the tone starts. */
int segpanel_beep(struct segpanel *sp, const char *panel, int hz, int for_ms);

/** Presses or releases a key of a simulated panel, by name or raw name. */
int segpanel_sim_key(struct segpanel *sp, const char *panel, const char *key, bool down);

/** Starts or ends a fault of a simulated panel, such as "brownout". Returns 0. */
int segpanel_sim_fault(struct segpanel *sp, const char *panel, const char *fault, bool active);

/**
 * Calls any method of the socket protocol. `params` is a JSON object as text, or NULL. Returns 0
 * and, unless `result` is NULL, the result as JSON text, which the caller owns and must free().
 */
int segpanel_call(struct segpanel *sp, const char *method, const char *params, char **result);

/* ---- Updates ----
 *
 * An update collects changes for segpanel_apply(), which also reports any mistake made here.
 * Setting a thing again replaces its value, and with it any mistake in that value, such as a NaN.
 * `field` is a field's name, or NULL for the first. A field holds one of text, a number, a clock,
 * frames and a timer: the last one given.
 */

enum segpanel_align {
	/** Numbers go to the right, and other text to the left. */
	SEGPANEL_ALIGN_AUTO,
	SEGPANEL_ALIGN_LEFT,
	SEGPANEL_ALIGN_RIGHT,
	SEGPANEL_ALIGN_CENTER,
};

enum segpanel_scroll {
	SEGPANEL_SCROLL_LOOP,
	/** Stops at the end of the text. */
	SEGPANEL_SCROLL_ONCE,
	/** The start of the text follows its end, after a gap. */
	SEGPANEL_SCROLL_WRAP,
};

enum segpanel_number_style {
	/** Fills the field with leading zeros. */
	SEGPANEL_NUMBER_ZEROS = 1 << 0,
	/** Shows the nearest whole number in base 16. */
	SEGPANEL_NUMBER_HEX = 1 << 1,
};

enum segpanel_blink {
	SEGPANEL_BLINK_NONE,
	SEGPANEL_BLINK_FIELD,
	SEGPANEL_BLINK_COLON,
};

/**
 * Returns an empty update for segpanel_update_free() to release, or NULL without memory. NULL needs
 * no check: the functions below ignore it, and segpanel_apply() then fails with -ENOMEM.
 */
struct segpanel_update *segpanel_update_new(void);

/** Frees an update, unless it is NULL. */
void segpanel_update_free(struct segpanel_update *update);

/** Names the layer to write. */
void segpanel_update_layer(struct segpanel_update *update, const char *layer);

/** Sets a priority, -999 to 999: of the layer if one is named, or else of this update's items. */
void segpanel_update_priority(struct segpanel_update *update, int priority);

/** Makes the named layer, or else this update's items, go this long after the write. */
void segpanel_update_expiry(struct segpanel_update *update, uint32_t for_ms);

/** Makes the layer go when this connection closes, or stops it from doing so. */
void segpanel_update_bound(struct segpanel_update *update, bool bound);

/** Puts text in a field. NULL takes the field out of the layer. */
void segpanel_update_text(struct segpanel_update *update, const char *field, const char *text);

/** Puts a number in a field, rounded to fit, with 0 to 9 decimals and a unit or NULL. */
void segpanel_update_number(struct segpanel_update *update, const char *field, double number,
			    int precision, const char *unit);

/** Styles the number that this update gives a field, with SEGPANEL_NUMBER_* flags or 0. */
void segpanel_update_number_style(struct segpanel_update *update, const char *field,
				  unsigned style);

/** Puts a running clock in a field, in a strftime() format such as "%H:%M". */
void segpanel_update_clock(struct segpanel_update *update, const char *field, const char *format);

/** Puts texts in a field that show in turn, in a loop, each for `frame_ms`. */
void segpanel_update_frames(struct segpanel_update *update, const char *field,
			    const char *const *frames, size_t count, int frame_ms);

/** Makes the text or frames that this update has given a field play once, and then go. */
void segpanel_update_once(struct segpanel_update *update, const char *field);

/**
 * Puts a timer in a field, which the daemon runs down or up from `ms`. `tag` is NULL, or a name by
 * which to know the countdown's event: it is the member "tag" of segpanel_event_json().
 */
void segpanel_update_timer(struct segpanel_update *update, const char *field,
			   enum segpanel_timer timer, uint32_t ms, const char *tag);

/** Aligns the content that this update gives a field. */
void segpanel_update_align(struct segpanel_update *update, const char *field,
			   enum segpanel_align align);

/** Says how text that does not fit moves: the time for a step, and the wait at each end. */
void segpanel_update_scroll(struct segpanel_update *update, const char *field,
			    enum segpanel_scroll scroll, int step_ms, int pause_ms);

/** Blinks the content that this update gives a field, or only its colons. */
void segpanel_update_blink(struct segpanel_update *update, const char *field,
			   enum segpanel_blink blink);

/** Blinks only some digits, numbered from 1 on the left. */
void segpanel_update_blink_digits(struct segpanel_update *update, const char *field,
				  const unsigned *digits, size_t count);

/** Sets an icon. */
void segpanel_update_icon(struct segpanel_update *update, const char *icon,
			  enum segpanel_light light);

/** Fills a bar to 0 to 100 percent, or takes it out with SEGPANEL_BAR_UNSET. */
void segpanel_update_bar(struct segpanel_update *update, const char *bar, int percent);

/** Sets one position, such as "1:2". An update cannot also use segpanel_update_raw_only(). */
void segpanel_update_raw(struct segpanel_update *update, const char *position,
			 enum segpanel_light light);

/** Lights these positions in place of all the raw positions that the layer had. */
void segpanel_update_raw_only(struct segpanel_update *update, const char *const *positions,
			      size_t count);

/** Sets the panel's brightness: 0 (dimmest) to 100, or SEGPANEL_AUTO for the configured one. */
void segpanel_update_brightness(struct segpanel_update *update, int percent);

/** Turns the whole display on or off. Its content is kept. */
void segpanel_update_power(struct segpanel_update *update, bool on);

/* ---- Events ---- */

/** Later releases may add types, but deliver them only to those who subscribe to them. */
enum segpanel_event_type {
	SEGPANEL_EVENT_KEY = 1 << 0,
	/** A panel went offline or came back. */
	SEGPANEL_EVENT_STATE = 1 << 1,
	/** What a panel shows has changed. */
	SEGPANEL_EVENT_FRAME = 1 << 2,
	/** The chip's time base has ticked. */
	SEGPANEL_EVENT_TICK = 1 << 3,
	/** The configuration was read again, so layouts may have changed. */
	SEGPANEL_EVENT_RELOAD = 1 << 4,
	/** Events were dropped because they were not read in time. This needs no subscription. */
	SEGPANEL_EVENT_LOST = 1 << 5,
	/** The connection broke. After segpanel_set_reconnect(), this is always delivered. */
	SEGPANEL_EVENT_DISCONNECTED = 1 << 6,
	/** The connection and the subscription are back. This too is always delivered. */
	SEGPANEL_EVENT_RECONNECTED = 1 << 7,
	/** A countdown is over; segpanel_event_finished() says how. */
	SEGPANEL_EVENT_COUNTDOWN = 1 << 8,
};

/** Makes segpanel_subscribe() also scan the keys of panels whose layout names none. */
#define SEGPANEL_RAW_KEYS (1 << 30)

enum segpanel_action {
	/** The event is not about a key, or its action is from a later release. */
	SEGPANEL_ACTION_NONE,
	SEGPANEL_ACTION_PRESS,
	SEGPANEL_ACTION_RELEASE,
	SEGPANEL_ACTION_HOLD,
	SEGPANEL_ACTION_REPEAT,
};

/**
 * Starts events from one panel, or from all if `panel` is NULL, in place of any earlier
 * subscription. `events` is event types and SEGPANEL_RAW_KEYS, joined with |.
 * If the daemon is away this fails, but a handle that reconnects still subscribes when it is back.
 */
int segpanel_subscribe(struct segpanel *sp, const char *panel, unsigned events);

/** Ends the subscription. Events that have already arrived stay queued. */
int segpanel_unsubscribe(struct segpanel *sp);

/**
 * Returns a descriptor for poll() that is readable whenever segpanel_next_event() has work to do.
 * It stays the same for the life of the handle, across reconnects. Do not read or close it.
 */
int segpanel_fd(const struct segpanel *sp);

/**
 * Waits for an event: not at all if `timeout_ms` is 0, for ever if it is negative. Returns 1 and
 * an event; 0 if none came; -EINTR after a signal handler; and -ENOTCONN when the queue is empty
 * and the connection gone for good. The handle owns the event, and frees it when this is called
 * again or the handle is connected or freed.
 */
int segpanel_next_event(struct segpanel *sp, int timeout_ms, const struct segpanel_event **event);

/* Asked of an event of another type, these return "", 0, false or an empty list. */

/** Returns the event's type. */
enum segpanel_event_type segpanel_event_get_type(const struct segpanel_event *event);
/** Returns its panel's name. */
const char *segpanel_event_panel(const struct segpanel_event *event);
/** Returns all its parameters as one line of JSON. */
const char *segpanel_event_json(const struct segpanel_event *event);
/** Returns the name of a key event's key from the layout, or else the raw name. */
const char *segpanel_event_key(const struct segpanel_event *event);
/** Returns that key's raw name, such as "ks1k1". */
const char *segpanel_event_raw_key(const struct segpanel_event *event);
/** Returns what the key did. */
enum segpanel_action segpanel_event_action(const struct segpanel_event *event);
/** Returns that action as a word, such as "press". */
const char *segpanel_event_action_name(const struct segpanel_event *event);
/** Returns the event's number among its panel's key events, from 1. */
uint64_t segpanel_event_seq(const struct segpanel_event *event);
/** Returns when a key, tick or countdown event happened, on the daemon's CLOCK_MONOTONIC. */
uint64_t segpanel_event_time_us(const struct segpanel_event *event);
/** Returns the ticks so far for a tick event, and the number dropped for a lost event. */
uint64_t segpanel_event_count(const struct segpanel_event *event);
/** Returns true if a countdown reached zero, and false if it was removed or replaced before. */
bool segpanel_event_finished(const struct segpanel_event *event);
/** Returns whether a state event's panel is online. */
bool segpanel_event_online(const struct segpanel_event *event);
/** Returns the cause of a state or disconnected event. */
const char *segpanel_event_error(const struct segpanel_event *event);
/** Returns the positions that a frame event has lit. */
const struct segpanel_list *segpanel_event_lit(const struct segpanel_event *event);
/** Returns those of them that the chip blinks by itself. */
const struct segpanel_list *segpanel_event_blinking(const struct segpanel_event *event);
/** Returns whether the display is on in a frame event. */
bool segpanel_event_power(const struct segpanel_event *event);
/** Returns a frame event's brightness in percent. */
int segpanel_event_brightness(const struct segpanel_event *event);

/* ---- Lists of names or positions ---- */

/** Returns the number of entries. */
size_t segpanel_list_count(const struct segpanel_list *list);
/** Returns an entry. */
const char *segpanel_list_get(const struct segpanel_list *list, size_t index);
/** Returns whether `entry` is among them. */
bool segpanel_list_has(const struct segpanel_list *list, const char *entry);

/* ---- Status ---- */

/**
 * Takes a snapshot of one panel, or of all if `panel` is NULL, and returns 0. The caller owns it,
 * and it outlives the handle. On failure, `*status` is NULL.
 */
int segpanel_get_status(struct segpanel *sp, const char *panel, struct segpanel_status **status);
/** Frees a snapshot, unless it is NULL, and with it all that was read from it. */
void segpanel_status_free(struct segpanel_status *status);
/** Returns the daemon's version. */
const char *segpanel_status_version(const struct segpanel_status *status);
/** Returns a panel. */
const struct segpanel_panel *segpanel_status_panel(const struct segpanel_status *status,
						   size_t index);

/** Returns the panel's name. */
const char *segpanel_panel_name(const struct segpanel_panel *panel);
/** Returns its chip, such as "hg1628". */
const char *segpanel_panel_chip(const struct segpanel_panel *panel);
/** Returns the chip's display mode, such as "7x10". */
const char *segpanel_panel_mode(const struct segpanel_panel *panel);
/** Returns whether the chip can be driven. */
bool segpanel_panel_online(const struct segpanel_panel *panel);
/** Says why the panel is offline, or returns "". */
const char *segpanel_panel_error(const struct segpanel_panel *panel);
/** Returns whether the display is on. */
bool segpanel_panel_power(const struct segpanel_panel *panel);
/** Returns the brightness in percent. */
int segpanel_panel_brightness(const struct segpanel_panel *panel);
/** Returns the positions that are lit; for a simulated panel, as the chip model has them. */
const struct segpanel_list *segpanel_panel_lit(const struct segpanel_panel *panel);
/** Returns those of them that the chip blinks by itself. */
const struct segpanel_list *segpanel_panel_blinking(const struct segpanel_panel *panel);
/** Returns the names of the keys that are down. */
const struct segpanel_list *segpanel_panel_keys_down(const struct segpanel_panel *panel);
/** Returns the number of faults so far. */
uint64_t segpanel_panel_errors(const struct segpanel_panel *panel);
/** Returns the number of recoveries from faults. */
uint64_t segpanel_panel_recoveries(const struct segpanel_panel *panel);
/** Returns a layer, the highest first. */
const struct segpanel_layer *segpanel_panel_layer(const struct segpanel_panel *panel, size_t index);
/** Returns the chip model, or NULL if the panel is real. */
const struct segpanel_sim *segpanel_panel_sim(const struct segpanel_panel *panel);

/** Returns the layer's name. */
const char *segpanel_layer_name(const struct segpanel_layer *layer);
/** Returns its priority. */
int segpanel_layer_priority(const struct segpanel_layer *layer);
/** Returns whether it goes when a connection closes. */
bool segpanel_layer_bound(const struct segpanel_layer *layer);
/** Returns the time until it expires, or -1 if it does not. */
int64_t segpanel_layer_remaining_ms(const struct segpanel_layer *layer);
/** Returns the process that wrote it last, or 0 if none is known. */
int segpanel_layer_pid(const struct segpanel_layer *layer);
/** Returns that process's name. */
const char *segpanel_layer_program(const struct segpanel_layer *layer);
/** Returns one of the things that it sets. */
const struct segpanel_item *segpanel_layer_item(const struct segpanel_layer *layer, size_t index);

/** Returns "field", "icon", "bar" or "raw". */
const char *segpanel_item_kind(const struct segpanel_item *item);
/** Returns the item's name. */
const char *segpanel_item_name(const struct segpanel_item *item);
/** Returns its value, for people to read. */
const char *segpanel_item_value(const struct segpanel_item *item);
/** Returns false if a higher layer covers it. */
bool segpanel_item_visible(const struct segpanel_item *item);

/** Returns the brightness code that the model holds. */
int segpanel_sim_level(const struct segpanel_sim *sim);
/** Returns the pitch of its buzzer, or 0. */
int segpanel_sim_tone_hz(const struct segpanel_sim *sim);
/** Returns whether its watchdog has run out. */
bool segpanel_sim_watchdog_fired(const struct segpanel_sim *sim);
/** Returns the clock pulses that it has seen. */
uint64_t segpanel_sim_pulses(const struct segpanel_sim *sim);
/** Returns how often its display went dark. */
uint64_t segpanel_sim_blankings(const struct segpanel_sim *sim);
/** Returns the breaches of protocol and timing that it has seen. */
uint64_t segpanel_sim_violations(const struct segpanel_sim *sim);
/** Describes one of those breaches, or returns "". */
const char *segpanel_sim_violation(const struct segpanel_sim *sim);

/* ---- Layouts ---- */

/**
 * Fetches a panel's layout and what its chip can do, and returns 0. The caller owns the layout,
 * and it outlives the handle. On failure, `*layout` is NULL.
 */
int segpanel_get_layout(struct segpanel *sp, const char *panel, struct segpanel_layout **layout);
/** Frees a layout, unless it is NULL, and with it all that was read from it. */
void segpanel_layout_free(struct segpanel_layout *layout);
/** Returns the panel's name. */
const char *segpanel_layout_panel(const struct segpanel_layout *layout);
/** Returns its chip. */
const char *segpanel_layout_chip(const struct segpanel_layout *layout);
/** Returns whether the chip is a model. */
bool segpanel_layout_simulated(const struct segpanel_layout *layout);
/** Returns whether the panel is mounted upside down. Fields are given as the viewer sees them. */
bool segpanel_layout_upside_down(const struct segpanel_layout *layout);
/** Returns the number of brightness levels that the chip has. */
int segpanel_layout_brightness_levels(const struct segpanel_layout *layout);
/** Returns a pitch that the buzzer has, or 0 past the end. */
int segpanel_layout_tone_hz(const struct segpanel_layout *layout, size_t index);
/** Returns the rate of the time base, or 0 if none is configured. */
int segpanel_layout_tick_hz(const struct segpanel_layout *layout);
/** Returns every position that the chip has. */
const struct segpanel_list *segpanel_layout_positions(const struct segpanel_layout *layout);
/** Returns the raw name of every key that the chip can scan. */
const struct segpanel_list *segpanel_layout_raw_keys(const struct segpanel_layout *layout);
/** Returns a field. */
const struct segpanel_field *segpanel_layout_field(const struct segpanel_layout *layout,
						   size_t index);
/** Returns an icon. */
const struct segpanel_group *segpanel_layout_icon(const struct segpanel_layout *layout,
						  size_t index);
/** Returns a bar. */
const struct segpanel_group *segpanel_layout_bar(const struct segpanel_layout *layout,
						 size_t index);
/** Returns a key that the layout names. */
const struct segpanel_key *segpanel_layout_key(const struct segpanel_layout *layout, size_t index);

/** Returns the field's name. */
const char *segpanel_field_name(const struct segpanel_field *field);
/** Returns "7seg", "14seg" or "16seg". */
const char *segpanel_field_type(const struct segpanel_field *field);
/** Returns its number of digits. */
size_t segpanel_field_digits(const struct segpanel_field *field);
/** Returns a digit's positions in the order of segpanel-layout(5), "-" for those it lacks. */
const struct segpanel_list *segpanel_field_segments(const struct segpanel_field *field,
						    size_t index);
/** Returns the positions of the colon after a digit, if any. */
const struct segpanel_list *segpanel_field_colon(const struct segpanel_field *field, size_t index);

/** Returns the name of an icon or bar. */
const char *segpanel_group_name(const struct segpanel_group *group);
/** Returns an icon's positions, or a bar's steps from the lowest. */
const struct segpanel_list *segpanel_group_positions(const struct segpanel_group *group);

/** Returns the key's name. */
const char *segpanel_key_name(const struct segpanel_key *key);
/** Returns its raw name. */
const char *segpanel_key_raw(const struct segpanel_key *key);
/** Returns its Linux key code, such as "KEY_ENTER", or "". */
const char *segpanel_key_code(const struct segpanel_key *key);

#ifdef __cplusplus
}
#endif

#endif
