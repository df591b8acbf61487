/* SPDX-License-Identifier: MIT */
#include "load.h"

#include <stdio.h>
#include <sys/mman.h>

struct config *load_panel(const char *lines, bool keys)
{
	CLEANUP(report_clear) struct report report = { 0 };
	autoclose const int layout = memfd_create("layout", MFD_CLOEXEC);
	autoclose const int file = memfd_create("config", MFD_CLOEXEC);
	char path[32];

	dprintf(layout,
		"[field main]\ndigit1 = 1:1 1:2 1:3 1:4 1:5 1:6 1:7\n"
		"digit2 = 2:1 2:2 2:3 2:4 2:5 2:6 2:7\n%s",
		keys ? "[keys]\nks1k1 = ok\n" : "");
	dprintf(file, "[panel p]\nlayout = /proc/self/fd/%d\n%s\n", layout, lines);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", file);

	struct config *config = config_load(path, !strstr(lines, "i2c ="), &report);

	if (!config)
		fail_msg("%s", report.messages[0]);
	return config;
}

struct sim_chip *attach_model(struct sim_board *sim, const struct chip_config *chip)
{
	const struct chip_pin *pins = chip->type->family->pins;
	struct sim_wire wires[CHIP_PINS_MAX + 1] = { 0 };
	struct sim_chip *model = NULL;
	size_t count = 0;

	for (size_t i = 0; pins[i].name; i++)
		if (line_spec_wired(&chip->line[i]))
			wires[count++] = (struct sim_wire){ pins[i].name, chip->line[i].name };
	assert_int_equal(sim_board_attach(sim, chip->type->name, wires, 0, &model), 0);
	return model;
}
