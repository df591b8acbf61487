/* SPDX-License-Identifier: MIT */
#include "lib/handle.h"

int segpanel_get_layout(struct segpanel *sp, const char *panel, struct segpanel_layout **layout)
{
	const int r = sp_request_panel(sp, "describe", panel, NULL);

	*layout = (struct segpanel_layout *)take(sp->result);
	return r;
}

void segpanel_layout_free(struct segpanel_layout *layout)
{
	json_object_put((json_object *)layout);
}

const char *segpanel_layout_panel(const struct segpanel_layout *layout)
{
	return sp_string(layout, "name");
}

const char *segpanel_layout_chip(const struct segpanel_layout *layout)
{
	return sp_string(layout, "chip");
}

bool segpanel_layout_simulated(const struct segpanel_layout *layout)
{
	return sp_bool(layout, "simulated");
}

bool segpanel_layout_upside_down(const struct segpanel_layout *layout)
{
	return sp_bool(layout, "upside_down");
}

int segpanel_layout_brightness_levels(const struct segpanel_layout *layout)
{
	return sp_int(layout, "brightness_levels");
}

int segpanel_layout_tick_hz(const struct segpanel_layout *layout)
{
	return sp_int(layout, "tick_hz");
}

const struct segpanel_list *segpanel_layout_positions(const struct segpanel_layout *layout)
{
	return sp_list(layout, "positions");
}

const struct segpanel_list *segpanel_layout_raw_keys(const struct segpanel_layout *layout)
{
	return sp_list(layout, "raw_keys");
}

const struct segpanel_field *segpanel_layout_field(const struct segpanel_layout *layout,
						   size_t index)
{
	return sp_element(layout, "fields", index);
}

const struct segpanel_group *segpanel_layout_icon(const struct segpanel_layout *layout,
						  size_t index)
{
	return sp_element(layout, "icons", index);
}

const struct segpanel_group *segpanel_layout_bar(const struct segpanel_layout *layout, size_t index)
{
	return sp_element(layout, "bars", index);
}

const struct segpanel_key *segpanel_layout_key(const struct segpanel_layout *layout, size_t index)
{
	return sp_element(layout, "keys", index);
}

int segpanel_layout_tone_hz(const struct segpanel_layout *layout, size_t index)
{
	return json_object_get_int(sp_element(layout, "tones_hz", index));
}

const char *segpanel_field_name(const struct segpanel_field *field)
{
	return sp_string(field, "name");
}

const char *segpanel_field_type(const struct segpanel_field *field)
{
	return sp_string(field, "type");
}

size_t segpanel_field_digits(const struct segpanel_field *field)
{
	return segpanel_list_count(sp_list(field, "digits"));
}

const struct segpanel_list *segpanel_field_segments(const struct segpanel_field *field,
						    size_t index)
{
	return sp_list(sp_element(field, "digits", index), "segments");
}

const struct segpanel_list *segpanel_field_colon(const struct segpanel_field *field, size_t index)
{
	return sp_list(sp_element(field, "digits", index), "colon");
}

const char *segpanel_group_name(const struct segpanel_group *group)
{
	return sp_string(group, "name");
}

const struct segpanel_list *segpanel_group_positions(const struct segpanel_group *group)
{
	return sp_list(group, sp_list(group, "steps") ? "steps" : "positions");
}

const char *segpanel_key_name(const struct segpanel_key *key)
{
	return sp_string(key, "name");
}

const char *segpanel_key_raw(const struct segpanel_key *key)
{
	return sp_string(key, "raw");
}

const char *segpanel_key_code(const struct segpanel_key *key)
{
	return sp_string(key, "code");
}
