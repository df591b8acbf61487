/* SPDX-License-Identifier: MIT */
#include <getopt.h>
#include <stdio.h>

#include "build-config.h"
#include "doctor/doctor.h"

#define EXIT_USAGE 2
#define USAGE "Usage: segpanel-doctor [--config FILE] [--socket PATH]\n"
#define REMEDY_CORRECT "correct it; \"segpaneld --check\" tries the files again"

/* With --simulate a file needs no wiring. `for_hardware` says what it would lack without. */
static struct config *load_for_simulation(const char *path, const struct report *for_hardware)
{
	CLEANUP(report_clear) struct report ignored = { 0 };
	struct config *config = config_load(path, true, &ignored);

	if (!config)
		return NULL;
	note("for real panels, mend the following, then " REMEDY_RELOAD,
	     "it is valid only with --simulate");
	for (size_t i = 0; i < for_hardware->count; i++)
		tell(NULL, for_hardware->messages[i], for_hardware->remedy_at[i], REMEDY_CORRECT);
	return config;
}

static struct config *check_config(struct doctor *doctor, const char *path)
{
	CLEANUP(report_clear) struct report warnings = { 0 };
	CLEANUP(report_clear) struct report report = { .warnings = &warnings };
	struct config *config;

	heading("Configuration %s", path);
	if (access(path, R_OK) < 0) {
		problem(doctor,
			errno == EACCES ? REMEDY_SUDO
					: "write one as segpanel.conf(5) describes, or name "
					  "another with --config",
			"cannot read it: %s", strerror(errno));
		return NULL;
	}
	config = config_load(path, false, &report);
	if (!config && daemon_simulates_all(doctor))
		config = load_for_simulation(path, &report);
	for (size_t i = 0; !config && i < report.count; i++)
		tell(doctor, report.messages[i], report.remedy_at[i], REMEDY_CORRECT);
	if (!config && report.problems > report.count)
		problem(doctor, "correct those above first", "%zu more mistakes are not shown",
			report.problems - report.count);
	for (size_t i = 0; i < warnings.count; i++)
		tell(NULL, warnings.messages[i], warnings.remedy_at[i], REMEDY_CORRECT);
	if (config && config->count == 0)
		problem(doctor, "add a [panel NAME] section as segpanel.conf(5) describes",
			"it has no panel");
	else if (config && report.problems == 0)
		fine("it and its layouts are valid");
	if (streq(path, DEFAULT_CONFIG))
		check_service_reads(doctor, path);
	return config;
}

static void check_hardware(struct doctor *doctor, const struct panel_config *config,
			   const json_object *running)
{
	struct patient patient = {
		.config = config,
		.driven = json_get_bool(running, "online") && !json_get_bool(running, "simulated"),
		.idle = daemon_is_down(doctor) || daemon_simulates_all(doctor),
	};
	const bool lines_free = check_lines(doctor, &patient);

	for (size_t i = 0; i < config->chip_count; i++) {
		const struct chip_config *chip = patient.chip = &config->chips[i];

		if (chip->adapter[0] && !check_adapter(doctor, &patient))
			break;
		if (!chip->adapter[0] && chip->type->family->i2c && lines_free)
			check_address_on_lines(doctor, &patient);
		if (patient.driven && chip->address)
			fine("address 0x%02x answers the daemon", chip->address);
	}
}

static void check_panel(struct doctor *doctor, const struct panel_config *config)
{
	const json_object *running = daemon_panel(doctor, config->name);

	heading("Panel %s (%s)", config->name, config->chip.type->name);
	if (config->simulate)
		note("for a real panel, give its wiring and take simulate out",
		     "it is simulated, so no hardware lights");
	else
		check_hardware(doctor, config, running);
	if (config->uinput)
		check_uinput(doctor);
	if (bitmap_empty(&config->layout->positions))
		note("make one with \"segpanel map\"", "it has no layout, so it cannot show text");
	if (json_get_bool(running, "simulated") && !config->simulate)
		problem(doctor, "start it without --simulate, or " REMEDY_RELOAD,
			"the daemon only simulates it, so the hardware stays dark");
	if (running)
		check_panel_state(doctor, running);
	doctor->device_error = (struct error){ 0 };
}

/* Checks the panels that only the daemon knows. */
static void check_other_panels(struct doctor *doctor, const struct config *config)
{
	const json_object *panel;

	for (size_t i = 0; (panel = status_entry(doctor->status, "panels", i)); i++) {
		if (config && config_has_panel(config, json_get_text(panel, "name")))
			continue;
		heading("Panel %s (%s)", json_get_text(panel, "name"),
			json_get_text(panel, "chip"));
		check_panel_state(doctor, panel);
	}
}

static int examine(const char *config_path, const char *socket)
{
	struct doctor doctor = { .socket = socket && *socket ? socket : DEFAULT_SOCKET };

	daemon_ask(&doctor);

	struct config *config = check_config(&doctor, config_path);

	heading("Daemon");
	check_daemon(&doctor);
	if (config)
		check_reloaded(&doctor, config, config_path);
	check_group(&doctor);
	for (size_t i = 0; config && i < config->count; i++)
		check_panel(&doctor, &config->panels[i]);
	check_other_panels(&doctor, config);
	config_free(config);
	json_object_put(doctor.status);

	if (doctor.problems > 0)
		printf("\n%u problem%s.\n", doctor.problems, doctor.problems == 1 ? "" : "s");
	else
		puts("\nNo problem found. Many chips cannot answer, so if \"segpanel test\" lights "
		     "nothing,\n"
		     "check the supply, the ground and the order of the wires.");
	return doctor.problems > 0 || fflush(stdout) != 0 ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "socket", required_argument, NULL, 's' },
		{ "help", no_argument, NULL, 'h' },
		{ 0 },
	};
	const char *config_path = DEFAULT_CONFIG;
	const char *socket = getenv("SEGPANEL_SOCKET");
	int option;

	while ((option = getopt_long(argc, argv, "h", options, NULL)) == 'c' || option == 's')
		*(option == 'c' ? &config_path : &socket) = optarg;
	if (option == 'h') {
		fputs(USAGE "Explains a dark panel. \"segpanel doctor\" runs it.\n", stdout);
		return EXIT_SUCCESS;
	}
	if (option != -1 || optind < argc) {
		fputs(USAGE, stderr);
		return EXIT_USAGE;
	}
	return examine(config_path, socket);
}
