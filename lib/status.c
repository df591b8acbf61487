/* SPDX-License-Identifier: MIT */
#include "lib/handle.h"

int segpanel_get_status(struct segpanel *sp, const char *panel, struct segpanel_status **status)
{
	const int r = sp_request_panel(sp, "status", panel, NULL);

	*status = (struct segpanel_status *)take(sp->result);
	return r;
}

void segpanel_status_free(struct segpanel_status *status)
{
	json_object_put((json_object *)status);
}

const char *segpanel_status_version(const struct segpanel_status *status)
{
	return sp_string(status, "version");
}

const struct segpanel_panel *segpanel_status_panel(const struct segpanel_status *status,
						   size_t index)
{
	return sp_element(status, "panels", index);
}

const char *segpanel_panel_name(const struct segpanel_panel *panel)
{
	return sp_string(panel, "name");
}

const char *segpanel_panel_chip(const struct segpanel_panel *panel)
{
	return sp_string(panel, "chip");
}

const char *segpanel_panel_mode(const struct segpanel_panel *panel)
{
	return sp_string(panel, "mode");
}

bool segpanel_panel_online(const struct segpanel_panel *panel)
{
	return sp_bool(panel, "online");
}

const char *segpanel_panel_error(const struct segpanel_panel *panel)
{
	return sp_string(panel, "error");
}

bool segpanel_panel_power(const struct segpanel_panel *panel)
{
	return sp_bool(panel, "power");
}

int segpanel_panel_brightness(const struct segpanel_panel *panel)
{
	return sp_int(panel, "brightness");
}

const struct segpanel_list *segpanel_panel_lit(const struct segpanel_panel *panel)
{
	return sp_list(panel, "lit");
}

const struct segpanel_list *segpanel_panel_blinking(const struct segpanel_panel *panel)
{
	return sp_list(panel, "blinking");
}

const struct segpanel_list *segpanel_panel_keys_down(const struct segpanel_panel *panel)
{
	return sp_list(panel, "keys_down");
}

uint64_t segpanel_panel_errors(const struct segpanel_panel *panel)
{
	return sp_count(panel, "errors");
}

uint64_t segpanel_panel_recoveries(const struct segpanel_panel *panel)
{
	return sp_count(panel, "recoveries");
}

const struct segpanel_layer *segpanel_panel_layer(const struct segpanel_panel *panel, size_t index)
{
	return sp_element(panel, "layers", index);
}

const struct segpanel_sim *segpanel_panel_sim(const struct segpanel_panel *panel)
{
	return (const struct segpanel_sim *)json_get((const json_object *)panel, "sim");
}

int64_t segpanel_layer_remaining_ms(const struct segpanel_layer *layer)
{
	const json_object *remaining = json_get((const json_object *)layer, "remaining_ms");

	return remaining ? json_object_get_int64(remaining) : -1;
}

const char *segpanel_layer_name(const struct segpanel_layer *layer)
{
	return sp_string(layer, "name");
}

int segpanel_layer_priority(const struct segpanel_layer *layer)
{
	return sp_int(layer, "priority");
}

bool segpanel_layer_bound(const struct segpanel_layer *layer)
{
	return sp_bool(layer, "bound");
}

int segpanel_layer_pid(const struct segpanel_layer *layer)
{
	return sp_int(layer, "pid");
}

const char *segpanel_layer_program(const struct segpanel_layer *layer)
{
	return sp_string(layer, "program");
}

const struct segpanel_item *segpanel_layer_item(const struct segpanel_layer *layer, size_t index)
{
	return sp_element(layer, "items", index);
}

const char *segpanel_item_kind(const struct segpanel_item *item)
{
	return sp_string(item, "kind");
}

const char *segpanel_item_name(const struct segpanel_item *item)
{
	return sp_string(item, "name");
}

const char *segpanel_item_value(const struct segpanel_item *item)
{
	return sp_string(item, "value");
}

bool segpanel_item_visible(const struct segpanel_item *item)
{
	return sp_bool(item, "visible");
}

int segpanel_sim_level(const struct segpanel_sim *sim)
{
	return sp_int(sim, "level");
}

int segpanel_sim_tone_hz(const struct segpanel_sim *sim)
{
	return sp_int(sim, "tone_hz");
}

bool segpanel_sim_watchdog_fired(const struct segpanel_sim *sim)
{
	return sp_bool(sim, "watchdog_fired");
}

uint64_t segpanel_sim_pulses(const struct segpanel_sim *sim)
{
	return sp_count(sim, "pulses");
}

uint64_t segpanel_sim_blankings(const struct segpanel_sim *sim)
{
	return sp_count(sim, "blankings");
}

uint64_t segpanel_sim_violations(const struct segpanel_sim *sim)
{
	return sp_count(sim, "violations");
}

const char *segpanel_sim_violation(const struct segpanel_sim *sim)
{
	return sp_string(sim, "violation");
}
