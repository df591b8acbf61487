/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "common/json_parse.h"
#include "lib/handle.h"

int sp_request_panel(struct segpanel *sp, const char *method, const char *panel,
		     const struct json_object *params)
{
	autojson struct json_object *all = json_object_new_object();

	if (!sp_put_string(all, "panel", panel))
		return sp_fail_memory(sp);
	if (!params)
		return sp_request(sp, method, all);
	json_object_object_foreach (params, name, value) {
		if (json_object_object_add(all, name, value) < 0)
			return sp_fail_memory(sp);
		json_object_get(value);
	}
	return sp_request(sp, method, all);
}

int sp_change(struct segpanel *sp, const char *method, const char *panel,
	      const struct json_object *params)
{
	const int r = sp_request_panel(sp, method, panel, params);

	if (r < 0)
		return r;
	return sp_bool(sp->result, "online") ? 0 : SEGPANEL_OFFLINE;
}

static int apply_once(struct segpanel *sp, const char *panel, struct segpanel_update *update)
{
	const int r = segpanel_apply(sp, panel, update);

	segpanel_update_free(update);
	return r;
}

int segpanel_show_text(struct segpanel *sp, const char *panel, const char *text)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_text(update, NULL, text);
	return apply_once(sp, panel, update);
}

int segpanel_show_number(struct segpanel *sp, const char *panel, double number, int precision,
			 const char *unit)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_number(update, NULL, number, precision, unit);
	return apply_once(sp, panel, update);
}

int segpanel_show_icon(struct segpanel *sp, const char *panel, const char *icon,
		       enum segpanel_light light)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_icon(update, icon, light);
	return apply_once(sp, panel, update);
}

int segpanel_show_bar(struct segpanel *sp, const char *panel, const char *bar, int percent)
{
	struct segpanel_update *update = segpanel_update_new();

	segpanel_update_bar(update, bar, percent);
	return apply_once(sp, panel, update);
}

int segpanel_clear(struct segpanel *sp, const char *panel, const char *layer)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put_string(params, "layer", layer))
		return sp_fail_memory(sp);
	return sp_change(sp, "clear", panel, params);
}

int segpanel_clear_all(struct segpanel *sp, const char *panel)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put(params, "all", json_object_new_boolean(true)))
		return sp_fail_memory(sp);
	return sp_change(sp, "clear", panel, params);
}

int segpanel_test(struct segpanel *sp, const char *panel, int for_ms)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put_int(params, "for_ms", for_ms))
		return sp_fail_memory(sp);
	return sp_change(sp, "test", panel, params);
}

int segpanel_beep(struct segpanel *sp, const char *panel, int hz, int for_ms)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put_int(params, "hz", hz) || !sp_put_int(params, "for_ms", for_ms))
		return sp_fail_memory(sp);
	return sp_change(sp, "beep", panel, params);
}

int segpanel_sim_key(struct segpanel *sp, const char *panel, const char *key, bool down)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put_string(params, "key", key) ||
	    !sp_put(params, "down", json_object_new_boolean(down)))
		return sp_fail_memory(sp);
	return sp_change(sp, "sim_key", panel, params);
}

int segpanel_sim_fault(struct segpanel *sp, const char *panel, const char *fault, bool active)
{
	autojson struct json_object *params = json_object_new_object();

	if (!sp_put_string(params, "fault", fault) ||
	    !sp_put(params, "active", json_object_new_boolean(active)))
		return sp_fail_memory(sp);
	return sp_request_panel(sp, "sim_fault", panel, params);
}

int segpanel_call(struct segpanel *sp, const char *method, const char *params, char **result)
{
	autojson struct json_object *object = NULL;
	const char *given = params ? params : "{}";
	struct error fault;

	if (result)
		*result = NULL;
	if (json_parse(given, strlen(given), JSON_TOKENER_DEFAULT_DEPTH, &object, &fault) < 0)
		return sp_fail(sp, -EINVAL, "invalid_params",
			       "a call needs a JSON object as its parameters, and these are %s",
			       fault.message);
	if (!method || !json_object_is_type(object, json_type_object))
		return sp_fail(sp, -EINVAL, "invalid_params",
			       "a call needs a method, and a JSON object as its parameters");

	const int r = sp_request(sp, method, object);

	if (r < 0 || !result)
		return r;

	const char *text = sp_json_text(sp->result);

	*result = text ? strdup(text) : NULL;
	return *result ? 0 : sp_fail_memory(sp);
}
