/* SPDX-License-Identifier: MIT */

/* What the running daemon says. */

#include <inttypes.h>

#include "common/json_parse.h"
#include "common/json_util.h"
#include "doctor/doctor.h"

#define TIMEOUT_MS 3000

/* The library has no function for this member of the status. */
static void ask_state_error(struct doctor *doctor, struct segpanel *sp)
{
	autofree char *text = NULL;
	autoput json_object *status = NULL;
	struct error ignored;

	if (segpanel_call(sp, "status", NULL, &text) >= 0 &&
	    json_parse(text, strlen(text), JSON_TOKENER_DEFAULT_DEPTH, &status, &ignored) == 0 &&
	    json_get(status, "state_error"))
		error_set(&doctor->state_error, 0, "%s",
			  json_object_get_string(json_get(status, "state_error")));
}

void daemon_ask(struct doctor *doctor, const char *socket)
{
	struct segpanel *sp = segpanel_new();
	int r;

	if (!sp) {
		doctor->daemon_result = error_set(&doctor->daemon_error, -errno,
						  "cannot ask the daemon: %s", strerror(errno));
		return;
	}
	segpanel_set_timeout(sp, TIMEOUT_MS);
	r = segpanel_connect_to(sp, NULL, socket);
	if (r >= 0)
		r = segpanel_get_status(sp, NULL, &doctor->status);
	if (r < 0)
		doctor->daemon_result =
			error_set(&doctor->daemon_error, r, "%s", segpanel_error(sp));
	else
		ask_state_error(doctor, sp);
	segpanel_free(sp);
}

const struct segpanel_panel *daemon_panel(const struct doctor *doctor, const char *name)
{
	const struct segpanel_panel *panel;

	for (size_t i = 0; doctor->status && (panel = segpanel_status_panel(doctor->status, i));
	     i++)
		if (streq(segpanel_panel_name(panel), name))
			return panel;
	return NULL;
}

bool daemon_simulates_all(const struct doctor *doctor)
{
	const struct segpanel_panel *panel;
	size_t count = 0;

	for (; doctor->status && (panel = segpanel_status_panel(doctor->status, count)); count++)
		if (!segpanel_panel_sim(panel))
			return false;
	return count > 0;
}

void check_daemon(struct doctor *doctor)
{
	if (doctor->status)
		fine("segpaneld %s is running", segpanel_status_version(doctor->status));
	else
		problem_told(doctor, doctor->daemon_error.message,
			     "see \"journalctl -u segpaneld\", then \"sudo systemctl restart "
			     "segpaneld\"");
	if (doctor->state_error.message[0])
		problem(doctor, "make room in that folder; the daemon tries again by itself",
			"a restart would lose what is showing: %s", doctor->state_error.message);
}

void check_panel_matches(struct doctor *doctor, const struct panel_config *config)
{
	const struct segpanel_panel *panel = daemon_panel(doctor, config->name);

	if (!doctor->status)
		return;
	if (!panel)
		problem(doctor, REMEDY_RELOAD, "the daemon has no such panel");
	else if (chip_type_find(segpanel_panel_chip(panel)) != config->chip.type)
		problem(doctor, REMEDY_RELOAD, "the daemon drives it as the chip %s",
			segpanel_panel_chip(panel));
	else if (segpanel_panel_sim(panel) && !config->simulate)
		problem(doctor, "start it without --simulate, or " REMEDY_RELOAD,
			"the daemon only simulates it, so the hardware stays dark");
}

static void check_counts(struct doctor *doctor, const struct segpanel_panel *panel)
{
	const struct segpanel_sim *sim = segpanel_panel_sim(panel);
	const char *remedy = "\"journalctl -u segpaneld\" has the causes";

	if (segpanel_panel_recoveries(panel) > 0)
		remedy = "\"journalctl -u segpaneld\" has the causes; if the count grows, check "
			 "the supply and the connectors, and shorten the wires";
	if (segpanel_panel_errors(panel) > 0)
		note(remedy, "errors so far: %" PRIu64 ", recoveries: %" PRIu64,
		     segpanel_panel_errors(panel), segpanel_panel_recoveries(panel));
	if (sim && segpanel_sim_violations(sim) > 0)
		problem(doctor,
			"lower any speed that the configuration sets; if it sets none, report a "
			"bug",
			"breaches of the datasheet: %" PRIu64 ", the latest: %s",
			segpanel_sim_violations(sim), segpanel_sim_violation(sim));
}

void check_panel_state(struct doctor *doctor, const struct segpanel_panel *panel)
{
	struct error offline;

	if (segpanel_panel_online(panel)) {
		fine("online, in mode %s", segpanel_panel_mode(panel));
	} else if (streq(segpanel_panel_error(panel), doctor->device_error.message)) {
		note("mend that, and the panel returns by itself", "offline, for the reason above");
	} else {
		error_set(&offline, 0, "offline: %s", segpanel_panel_error(panel));
		problem_told(
			doctor, offline.message,
			"check the chip's supply, ground and wires; the panel returns by itself");
	}
	check_counts(doctor, panel);
	if (!segpanel_panel_power(panel))
		note("run \"segpanel power on\"", "the display is switched off");
	else if (segpanel_panel_online(panel) &&
		 segpanel_list_count(segpanel_panel_lit(panel)) == 0)
		note("try \"segpanel test\" or \"segpanel text 1234\"", "nothing is being shown");
	if (segpanel_panel_brightness(panel) == 0)
		note("run \"segpanel brightness 100\"",
		     "the brightness is 0%%, at which an LCD can look blank");
}
