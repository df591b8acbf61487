/* SPDX-License-Identifier: MIT */
#include "common/protocol.h"
#include "lib/handle.h"

enum segpanel_event_type segpanel_event_get_type(const struct segpanel_event *event)
{
	return event->type;
}

const char *segpanel_event_json(const struct segpanel_event *event)
{
	return event->params ? json_text(event->params) : "{}";
}

enum segpanel_action segpanel_event_action(const struct segpanel_event *event)
{
	/* The public values are those of enum key_action, after one for "none". */
	return (enum segpanel_action)(word_find(action_words, segpanel_event_action_name(event)) +
				      1);
}

const char *segpanel_event_panel(const struct segpanel_event *event)
{
	return sp_string(event->params, "panel");
}

const char *segpanel_event_key(const struct segpanel_event *event)
{
	return sp_string(event->params, "key");
}

const char *segpanel_event_raw_key(const struct segpanel_event *event)
{
	return sp_string(event->params, "raw");
}

const char *segpanel_event_action_name(const struct segpanel_event *event)
{
	return sp_string(event->params, "action");
}

uint64_t segpanel_event_seq(const struct segpanel_event *event)
{
	return sp_count(event->params, "seq");
}

uint64_t segpanel_event_time_us(const struct segpanel_event *event)
{
	return sp_count(event->params, "time_us");
}

uint64_t segpanel_event_count(const struct segpanel_event *event)
{
	return sp_count(event->params, "count");
}

bool segpanel_event_finished(const struct segpanel_event *event)
{
	return sp_bool(event->params, "finished");
}

bool segpanel_event_online(const struct segpanel_event *event)
{
	return sp_bool(event->params, "online");
}

const char *segpanel_event_error(const struct segpanel_event *event)
{
	return sp_string(event->params, "error");
}

const struct segpanel_list *segpanel_event_lit(const struct segpanel_event *event)
{
	return sp_list(event->params, "lit");
}

const struct segpanel_list *segpanel_event_blinking(const struct segpanel_event *event)
{
	return sp_list(event->params, "blinking");
}

bool segpanel_event_power(const struct segpanel_event *event)
{
	return sp_bool(event->params, "power");
}

int segpanel_event_brightness(const struct segpanel_event *event)
{
	return sp_int(event->params, "brightness");
}
