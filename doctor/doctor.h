/* SPDX-License-Identifier: MIT */
#pragma once

#include <errno.h>

#include "bus/host.h"
#include "common/json_util.h"
#include "config/config.h"

#define REMEDY_RELOAD "apply the file with \"sudo systemctl reload segpaneld\""
#define REMEDY_SUDO "run \"sudo segpanel doctor\""

struct doctor {
	const char *socket;
	/* If the daemon did not answer, these are the negative errno and the words for why not. */
	int daemon_result;
	struct error daemon_error;
	/* This is NULL unless it answered. */
	json_object *status;
	unsigned problems;
	/* This is why the present panel's first device failed, which the daemon may say again. */
	struct error device_error;
};

/* A patient is a configured panel while it is being checked. */
struct patient {
	const struct panel_config *config;
	/* The adapter and address of this one of its chips are being looked at. */
	const struct chip_config *chip;
	/* The daemon has it online, on real hardware. */
	bool driven;
	/* Nothing can be using its bus, so it may be sent to. */
	bool idle;
};

/* finding.c. A problem makes the exit status 1; a note does not. */
void finding(const char *label, const char *remedy, const char *format, ...) PRINTF_LIKE(3, 4);
#define heading(...) finding(NULL, NULL, __VA_ARGS__)
#define fine(...) finding("ok", NULL, __VA_ARGS__)
#define note(remedy, ...) finding("note", remedy, __VA_ARGS__)
#define problem(doctor, remedy, ...) ((doctor)->problems++, finding("PROBLEM", remedy, __VA_ARGS__))
/* Prints an error as a problem, or as a note if `doctor` is NULL. `fallback` is a spare remedy. */
void tell(struct doctor *doctor, const char *message, size_t remedy_at, const char *fallback);
/* Reports a device that could not be looked at or opened. */
void device_failed(struct doctor *doctor, const struct patient *patient, int result,
		   const struct error *error);

/* daemon.c. An entry that the status lacks reads as NULL. */
const json_object *status_entry(const json_object *object, const char *key, size_t index);
void daemon_ask(struct doctor *doctor);
/* Returns NULL if the daemon did not answer, or has no such panel. */
const json_object *daemon_panel(const struct doctor *doctor, const char *name);
bool daemon_simulates_all(const struct doctor *doctor);
void check_daemon(struct doctor *doctor);
void check_reloaded(struct doctor *doctor, const struct config *config, const char *path);
void check_panel_state(struct doctor *doctor, const json_object *panel);

static inline bool daemon_is_down(const struct doctor *doctor)
{
	return doctor->daemon_result == -ECONNREFUSED;
}

/* access.c */
void check_group(struct doctor *doctor);
/* These check that the service's user may open a device, and read the installed configuration. */
void check_service_opens(struct doctor *doctor, const char *device);
void check_service_reads(struct doctor *doctor, const char *config_path);
void check_uinput(struct doctor *doctor);

/* pinmux.c. Names any device that has the line's pin. Returns false if it cannot tell. */
#define PINMUX_OWNER_SIZE 64
bool pinmux_find_owner(const struct host_line *line, char owner[PINMUX_OWNER_SIZE]);

/* lines.c. Returns true if every line is there, and known to be free. */
bool check_lines(struct doctor *doctor, const struct patient *patient);

/* adapter.c. check_adapter() returns false if the adapter cannot be used. */
bool check_adapter(struct doctor *doctor, const struct patient *patient);
void check_address_on_lines(struct doctor *doctor, const struct patient *patient);
