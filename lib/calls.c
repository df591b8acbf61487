/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "common/json_parse.h"
#include "common/protocol.h"
#include "lib/handle.h"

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
	autoput json_object *params = json_object_new_object();

	if (!json_add_string(params, "layer", layer))
		return sp_fail_memory(sp);
	return sp_change(sp, "clear", panel, params);
}

int segpanel_clear_all(struct segpanel *sp, const char *panel)
{
	autoput json_object *params = json_object_new_object();

	if (!json_add_bool(params, "all", true))
		return sp_fail_memory(sp);
	return sp_change(sp, "clear", panel, params);
}

int segpanel_pause(struct segpanel *sp, const char *panel, const char *layer, const char *field,
		   enum segpanel_timer timer, bool paused)
{
	autoput json_object *params = json_object_new_object();

	if (!word_at(timer_words, timer))
		return sp_fail(sp, -EINVAL, "invalid_params", "there is no such timer");
	if (!json_add_string(params, "timer", timer_words[timer]) ||
	    !json_add_string(params, "layer", layer) || !json_add_string(params, "field", field))
		return sp_fail_memory(sp);
	return sp_change(sp, paused ? "pause" : "resume", panel, params);
}

int segpanel_test(struct segpanel *sp, const char *panel, int for_ms)
{
	autoput json_object *params = json_object_new_object();

	if (!sp_add_unless_auto(params, "for_ms", for_ms))
		return sp_fail_memory(sp);
	return sp_change(sp, "test", panel, params);
}

int segpanel_beep(struct segpanel *sp, const char *panel, int hz, int for_ms)
{
	autoput json_object *params = json_object_new_object();

	if (!sp_add_unless_auto(params, "hz", hz) || !sp_add_unless_auto(params, "for_ms", for_ms))
		return sp_fail_memory(sp);
	return sp_change(sp, "beep", panel, params);
}

int segpanel_sim_key(struct segpanel *sp, const char *panel, const char *key, bool down)
{
	autoput json_object *params = json_object_new_object();

	if (!json_add_string(params, "key", key) || !json_add_bool(params, "down", down))
		return sp_fail_memory(sp);
	return sp_change(sp, "sim_key", panel, params);
}

int segpanel_sim_fault(struct segpanel *sp, const char *panel, const char *fault, bool active)
{
	autoput json_object *params = json_object_new_object();

	if (!json_add_string(params, "fault", fault) || !json_add_bool(params, "active", active))
		return sp_fail_memory(sp);
	return sp_request_panel(sp, "sim_fault", panel, params);
}

int segpanel_call(struct segpanel *sp, const char *method, const char *params, char **result)
{
	autoput json_object *object = NULL;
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
	*result = strdup(json_text(sp->result));
	return *result ? 0 : sp_fail_memory(sp);
}
