/* SPDX-License-Identifier: MIT */
#pragma once

#include <errno.h>
#include <segpanel.h>

#include "bus/host.h"
#include "config/config.h"

#define REMEDY_RELOAD "apply the file with \"sudo systemctl reload segpaneld\""
#define REMEDY_SUDO "run \"sudo segpanel doctor\""

struct doctor {
	/* 0 if the daemon answered, or the negative errno and the words for why not. */
	int daemon_result;
	struct error daemon_error;
	struct error state_error;
	/* NULL unless it answered. */
	struct segpanel_status *status;
	unsigned problems;
	/* Why the first device of the present panel failed, which the daemon may say again. */
	struct error device_error;
};

/* One configured panel. */
struct patient {
	const struct panel_config *config;
	/* The one of its chips whose adapter and address are being looked at. */
	const struct chip_config *chip;
	/* The daemon has it online, on real hardware. */
	bool driven;
	/* Nothing can be using its bus, so it may be sent to. */
	bool idle;
};

/* finding.c. A problem makes the exit status 1; a note does not. */
void heading(const char *format, ...) PRINTF_LIKE(1, 2);
void fine(const char *format, ...) PRINTF_LIKE(1, 2);
void note(const char *remedy, const char *format, ...) PRINTF_LIKE(2, 3);
void problem(struct doctor *doctor, const char *remedy, const char *format, ...) PRINTF_LIKE(3, 4);
/* These two take a message in the form "cause; remedy". `remedy` stands in if it has none. */
void problem_told(struct doctor *doctor, const char *message, const char *remedy);
void note_told(const char *message, const char *remedy);
/* For a device that could not be looked at or opened. */
void device_failed(struct doctor *doctor, const struct patient *patient, int result,
		   const struct error *error);

/* daemon.c */
void daemon_ask(struct doctor *doctor, const char *socket);
/* NULL if the daemon did not answer, or has no such panel. */
const struct segpanel_panel *daemon_panel(const struct doctor *doctor, const char *name);
bool daemon_simulates_all(const struct doctor *doctor);
void check_daemon(struct doctor *doctor);
void check_panel_matches(struct doctor *doctor, const struct panel_config *config);
void check_panel_state(struct doctor *doctor, const struct segpanel_panel *panel);

static inline bool daemon_is_down(const struct doctor *doctor)
{
	return doctor->daemon_result == -ECONNREFUSED;
}

/* access.c */
void check_group(struct doctor *doctor);
/* Whether the service's user may open a device, and read the installed configuration. */
void check_service_opens(struct doctor *doctor, const char *device);
void check_service_reads(struct doctor *doctor, const char *config_path);
void check_uinput(struct doctor *doctor);

/* pinmux.c */
#define PIN_OWNER_SIZE 64

enum pin_state {
	PIN_FREE,
	PIN_TAKEN,
	PIN_UNKNOWN,
};

/* Fills in `owner`, a device's name, for PIN_TAKEN. */
enum pin_state pinmux_state(const struct host_line *line, char owner[PIN_OWNER_SIZE]);

/* lines.c. Returns true if every line is there, and known to be free. */
bool check_lines(struct doctor *doctor, const struct patient *patient);

/* adapter.c */
/* Returns false if the adapter cannot be used. */
bool check_adapter(struct doctor *doctor, const struct patient *patient);
void check_address_on_lines(struct doctor *doctor, const struct patient *patient);
