/* SPDX-License-Identifier: MIT */

/* This judges the running daemon's status, whose members docs/protocol.md describes. */

#include <inttypes.h>
#include <segpanel.h>

#include "build-config.h"
#include "common/json_parse.h"
#include "doctor/doctor.h"

#define TIMEOUT_MS 3000

const json_object *status_entry(const json_object *object, const char *key, size_t index)
{
	return json_at(json_get(object, key), index);
}

void daemon_ask(struct doctor *doctor)
{
	struct segpanel *sp = segpanel_new();
	struct error *error = &doctor->daemon_error;
	autofree char *text = NULL;
	int r = -ENOMEM;

	if (sp) {
		segpanel_set_timeout(sp, TIMEOUT_MS);
		r = segpanel_connect_to(sp, NULL, doctor->socket);
	}
	if (r >= 0)
		r = segpanel_call(sp, "status", NULL, &text);
	if (r >= 0)
		r = json_parse(text, strlen(text), JSON_TOKENER_DEFAULT_DEPTH, &doctor->status,
			       error);
	else if (r == -ECONNREFUSED)
		error_set(error, r,
			  "segpaneld is not running (nothing listens on %s)" REMEDY
			  "start it with \"sudo systemctl start segpaneld\"",
			  doctor->socket);
	else if (r == -EACCES)
		error_set(error, r,
			  "no permission to use %s" REMEDY "join the group " ACCESS_GROUP
			  ", or " REMEDY_SUDO,
			  doctor->socket);
	else
		error_set(error, r, "%s", sp ? segpanel_error(sp) : "out of memory");
	doctor->daemon_result = r;
	segpanel_free(sp);
}

const json_object *daemon_panel(const struct doctor *doctor, const char *name)
{
	const json_object *panel;

	for (size_t i = 0; (panel = status_entry(doctor->status, "panels", i)); i++)
		if (strcaseeq(json_get_text(panel, "name"), name))
			break;
	return panel;
}

bool daemon_simulates_all(const struct doctor *doctor)
{
	const json_object *panel;
	size_t count = 0;

	for (; (panel = status_entry(doctor->status, "panels", count)); count++)
		if (!json_get_bool(panel, "simulated"))
			return false;
	return count > 0;
}

void check_daemon(struct doctor *doctor)
{
	const char *state_error = json_get_text(doctor->status, "state_error");

	if (doctor->status)
		fine("segpaneld %s is running", json_get_text(doctor->status, "version"));
	else
		tell(doctor, doctor->daemon_error.message, doctor->daemon_error.remedy_at,
		     "see \"journalctl -u segpaneld\", then \"sudo systemctl restart segpaneld\"");
	if (*state_error)
		problem(doctor, "make room in that folder; the daemon tries again by itself",
			"a restart would lose what is showing: %s", state_error);
}

static bool differs(const json_object *object, const char *key, uint32_t checksum)
{
	return json_has(object, key) && json_get_int(object, key) != checksum;
}

void check_reloaded(struct doctor *doctor, const struct config *config, const char *path)
{
	if (differs(doctor->status, "checksum", config->checksum)) {
		problem(doctor, REMEDY_RELOAD ", or name the daemon's own with --config",
			"%s has been edited since the daemon read it, or is not its file", path);
		return;
	}
	for (size_t i = 0; i < config->count; i++) {
		const struct panel_config *panel = &config->panels[i];

		if (panel->layout_path && differs(daemon_panel(doctor, panel->name),
						  "layout_checksum", panel->layout_checksum))
			problem(doctor, REMEDY_RELOAD,
				"%s, the layout of panel %s, has been edited since the daemon read "
				"it",
				panel->layout_path, panel->name);
	}
}

static void check_counts(struct doctor *doctor, const json_object *panel)
{
	const json_object *sim = json_get(panel, "sim");
	const char *remedy = "\"journalctl -u segpaneld\" has the causes";

	if (json_get_bool(panel, "recoveries"))
		remedy = "\"journalctl -u segpaneld\" has the causes; if the count grows, check "
			 "the supply and the connectors, and shorten the wires";
	if (json_get_bool(panel, "errors"))
		note(remedy, "errors so far: %" PRId64 ", recoveries: %" PRId64,
		     json_get_int(panel, "errors"), json_get_int(panel, "recoveries"));
	if (json_get_bool(sim, "violations"))
		problem(doctor,
			"lower any speed that the configuration sets; if it sets none, report a "
			"bug",
			"breaches of the datasheet: %" PRId64 ", the latest: %s",
			json_get_int(sim, "violations"), json_get_text(sim, "violation"));
}

static void check_findings(const json_object *panel)
{
	if (json_get_bool(panel, "auto_speed_hz"))
		fine("write_speed = auto has chosen %" PRId64 "kHz",
		     json_get_int(panel, "auto_speed_hz") / 1000);
	if (json_get_bool(panel, "assumed"))
		note("if the display stays dark, check its supply and wires",
		     "the chip has never acknowledged, as is usual on some boards, so it cannot be "
		     "told from a missing one");
}

/* Returns whether a layer decides what some digits show, from above the priority of new text. */
static bool covers_digits(const json_object *layer)
{
	const json_object *item;

	for (size_t i = 0; (item = status_entry(layer, "items", i)); i++) {
		const char *kind = json_get_text(item, "kind");

		if (json_get_bool(item, "visible") &&
		    (streq(kind, "field") || streq(kind, "raw")) &&
		    json_get_int(json_has(item, "priority") ? item : layer, "priority") > 0)
			return true;
	}
	return false;
}

static void check_shown(const json_object *panel)
{
	const bool dark = !status_entry(panel, "lit", 0);
	const json_object *layer;
	struct error remedy;

	for (size_t i = 0; (layer = status_entry(panel, "layers", i)); i++) {
		const char *program = json_get_text(layer, "program");

		if (!covers_digits(layer))
			continue;
		error_set(&remedy, 0,
			  "run \"segpanel -p %s clear --layer %s\", or write with a higher "
			  "--priority",
			  json_get_text(panel, "name"), json_get_text(layer, "name"));
		note(remedy.message,
		     "the layer %s, at priority %" PRId64 " from %s, covers lower layers%s",
		     json_get_text(layer, "name"), json_get_int(layer, "priority"),
		     *program ? program : "an unknown program", dark ? " and shows nothing" : "");
		return;
	}
	if (dark)
		note("try \"segpanel test\" or \"segpanel text 1234\"", "nothing is being shown");
}

void check_panel_state(struct doctor *doctor, const json_object *panel)
{
	const char *error = json_get_text(panel, "error");
	const char *remedy = json_get_text(panel, "remedy");

	if (json_get_bool(panel, "online"))
		fine("online, in mode %s", json_get_text(panel, "mode"));
	else if (*doctor->device_error.message && strstr(error, doctor->device_error.message))
		note("mend that, and the panel returns by itself", "offline, for the reason above");
	else
		problem(doctor,
			*remedy ? remedy
				: "check the chip's supply, ground and wires; the panel returns by "
				  "itself",
			"offline: %.*s",
			error_cause_length(error, *remedy ? strlen(error) - strlen(remedy) : 0),
			error);
	if (json_get_bool(panel, "online"))
		check_findings(panel);
	check_counts(doctor, panel);
	if (!json_get_bool(panel, "power"))
		note("run \"segpanel power on\", and look for off in the brightness schedule",
		     "the display is switched off");
	else if (json_get_bool(panel, "online"))
		check_shown(panel);
	if (!json_get_bool(panel, "brightness"))
		note("run \"segpanel brightness 100\"",
		     "the brightness is 0%%, at which an LCD can look blank");
}
