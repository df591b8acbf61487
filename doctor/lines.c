/* SPDX-License-Identifier: MIT */

/* This looks a panel's GPIO lines up, and requests none. */

#include <stdio.h>

#include "doctor/doctor.h"

static const char *remedy_for(const char *holder)
{
	if (strcasestr(holder, "vfd"))
		return "stop OpenVFD's service, and unload its driver with \"sudo rmmod openvfd\"";
	if (streq(holder, HOST_CONSUMER))
		return "another segpaneld is running: name its socket with --socket, or stop it";
	return "stop that program or remove its driver or overlay, or use another "
	       "line" LINE_WARNING;
}

/* Returns true if the line is free. `controller` is the one that has its pin, or "". */
static bool check_holder(struct doctor *doctor, const struct patient *patient, const char *pin,
			 const struct host_line *line, const char *controller)
{
	if (*controller)
		problem(doctor,
			"use another line, give that controller as i2c or spi, or disable it in "
			"the device tree; if segpaneld has had the line, reboot to bring the "
			"controller back",
			"%s is %s:%u, a pin that the controller %s has, and loses when the line is "
			"requested",
			pin, line->label, line->offset, controller);
	else if (!line->holder[0] && patient->driven)
		problem(doctor, REMEDY_RELOAD, "%s is %s:%u, which the running daemon does not use",
			pin, line->label, line->offset);
	else if (!line->holder[0])
		fine("%s is %s:%u on %s, and free", pin, line->label, line->offset, line->path);
	else if (streq(line->holder, HOST_CONSUMER) && !daemon_is_down(doctor))
		fine("%s is %s:%u on %s, held by " HOST_CONSUMER, pin, line->label, line->offset,
		     line->path);
	else
		problem(doctor, remedy_for(line->holder), "%s is %s:%u on %s, which \"%s\" holds",
			pin, line->label, line->offset, line->path, line->holder);
	return !line->holder[0] && !*controller;
}

struct named_line {
	char name[NAME_SIZE];
	const struct line_spec *spec;
};

#define LINES_MAX (MODULES_MAX * CHIP_PINS_MAX + 1)

static bool is_on_earlier_module(const struct panel_config *config, size_t module, size_t pin)
{
	for (size_t i = 0; i < module; i++)
		if (line_spec_equal(&config->chips[i].line[pin], &config->chips[module].line[pin]))
			return true;
	return false;
}

/* A line that the modules share is listed once. */
static size_t list_lines(const struct panel_config *config, struct named_line list[LINES_MAX])
{
	const struct chip_pin *pins = config->chip.type->family->pins;
	size_t count = 0;

	for (size_t module = 0; module < config->chip_count; module++) {
		for (size_t i = 0; pins[i].name; i++) {
			list[count].spec = &config->chips[module].line[i];
			snprintf(list[count].name, NAME_SIZE, "%s", pins[i].name);
			module_suffix(list[count].name, module);
			count += !is_on_earlier_module(config, module, i);
		}
	}
	list[count] = (struct named_line){ "backlight", &config->backlight };
	return count + 1;
}

bool check_lines(struct doctor *doctor, const struct patient *patient)
{
	struct named_line pins[LINES_MAX];
	const size_t count = list_lines(patient->config, pins);
	struct host_line lines[LINES_MAX] = { 0 };
	struct error last = { 0 };
	bool usable = true;
	bool unknown = false;

	for (size_t i = 0; i < count; i++) {
		struct error error;
		char controller[PINMUX_OWNER_SIZE] = "";
		bool new_chip = true;

		if (!line_spec_wired(pins[i].spec))
			continue;

		const int r = host_find_line(pins[i].spec, &lines[i], &error);

		if (r < 0) {
			/* A missing chip is one finding, however many lines are on it. */
			if (!streq(error.message, last.message))
				device_failed(doctor, patient, r, &error);
			last = error;
			lines[i].path[0] = '\0';
			usable = false;
			continue;
		}
		unknown |= !pinmux_find_owner(&lines[i], controller);
		usable &= check_holder(doctor, patient, pins[i].name, &lines[i], controller);
		for (size_t other = 0; other < i; other++) {
			if (!streq(lines[other].path, lines[i].path))
				continue;
			new_chip = false;
			if (lines[other].offset != lines[i].offset)
				continue;
			problem(doctor, "give each a line of its own" LINE_WARNING,
				"%s and %s are one line under two names", pins[other].name,
				pins[i].name);
			usable = false;
		}
		if (new_chip && !patient->driven)
			check_service_opens(doctor, lines[i].path);
	}
	if (unknown)
		note("run it with sudo and debugfs mounted, or compare the lines with the board's "
		     "device tree",
		     "it cannot tell whether an I2C, SPI or UART controller has these pins, so it "
		     "sends nothing on them");
	return usable && !unknown;
}
