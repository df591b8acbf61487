/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <errno.h>

#include "dbus/dbus.h"
#include "dbus/value.h"
#include "methods/methods.h"

/* "KeysDown" is the member keys_down. */
static const char *member_name(const char *property, char name[NAME_SIZE])
{
	size_t used = 0;

	for (const char *at = property; *at && used + 2 < NAME_SIZE; at++) {
		if (at > property && isupper((unsigned char)*at))
			name[used++] = '_';
		name[used++] = (char)tolower((unsigned char)*at);
	}
	name[used] = '\0';
	return name;
}

static const char *property_type(const char *property)
{
	const sd_bus_vtable *entry = dbus_panel_vtable;

	while ((entry->type != _SD_BUS_VTABLE_PROPERTY &&
		entry->type != _SD_BUS_VTABLE_WRITABLE_PROPERTY) ||
	       !streq(entry->x.property.member, property))
		entry++;
	return entry->x.property.signature;
}

/* A property is a member of what Status or Describe gives, so that the two cannot disagree. */
static int get_member(sd_bus *bus, const char *path, const char *interface, const char *property,
		      sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	const struct dbus_object *object = userdata;
	const struct panel *panel = panels_find(object->dbus->api->panels, object->panel);
	char name[NAME_SIZE];

	(void)bus;
	(void)path;
	(void)interface;
	(void)error;
	if (!panel)
		return -ENODEV;

	autoput json_object *status = panel_status(panel);
	json_object *value = json_get(status, member_name(property, name));

	if (!status)
		return -ENOMEM;
	if (streq(name, "layers"))
		value = json_add(status, name, panel_layers_status(panel));
	if (value)
		return dbus_append(reply, property_type(property), value);

	autoput json_object *description = panel_description(panel->config);

	return dbus_append(reply, property_type(property), json_get(description, name));
}

/* clang-format off */
#define P(name) SD_BUS_PARAM(name)
#define METHOD(name, in, in_names, out, out_names) \
	SD_BUS_METHOD_WITH_NAMES(name, in, in_names, out, out_names, dbus_on_method, \
				 SD_BUS_VTABLE_UNPRIVILEGED)
#define WRITE(name, in, in_names) METHOD(name, in, in_names, "bas", P(online) P(warnings))
#define PROPERTY(name, type, flags) SD_BUS_PROPERTY(name, type, get_member, 0, flags)
#define SETTING(name, type) \
	SD_BUS_WRITABLE_PROPERTY(name, type, get_member, dbus_on_property_set, 0, \
				 CHANGES | SD_BUS_VTABLE_UNPRIVILEGED)
#define CHANGES SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE

const sd_bus_vtable dbus_manager_vtable[] = {
	SD_BUS_VTABLE_START(0),
	METHOD("Status", "", "", "a{sv}", P(status)),
	METHOD("Subscribe", "a{sv}", P(options), "", ""),
	METHOD("Unsubscribe", "", "", "", ""),
	SD_BUS_PROPERTY("Version", "s", NULL, offsetof(struct dbus_object, version),
			SD_BUS_VTABLE_PROPERTY_CONST),
	SD_BUS_SIGNAL("Reloaded", "", 0),
	SD_BUS_VTABLE_END,
};

const sd_bus_vtable dbus_panel_vtable[] = {
	SD_BUS_VTABLE_START(0),
	WRITE("Set", "a{sv}", P(changes)),
	WRITE("SetText", "sa{sv}", P(text) P(options)),
	WRITE("SetNumber", "da{sv}", P(number) P(options)),
	WRITE("SetClock", "sa{sv}", P(format) P(options)),
	WRITE("SetFrames", "asa{sv}", P(frames) P(options)),
	WRITE("SetCountdown", "ta{sv}", P(ms) P(options)),
	WRITE("SetStopwatch", "ta{sv}", P(ms) P(options)),
	WRITE("SetIcon", "ssa{sv}", P(name) P(state) P(options)),
	WRITE("SetBar", "sda{sv}", P(name) P(percent) P(options)),
	WRITE("SetRaw", "asa{sv}", P(positions) P(options)),
	WRITE("SetBrightness", "u", P(percent)),
	WRITE("SetPower", "b", P(on)),
	WRITE("Clear", "a{sv}", P(options)),
	WRITE("Pause", "a{sv}", P(options)),
	WRITE("Resume", "a{sv}", P(options)),
	WRITE("Test", "a{sv}", P(options)),
	WRITE("Beep", "a{sv}", P(options)),
	WRITE("SimKey", "sb", P(key) P(down)),
	METHOD("SimFault", "sb", P(fault) P(active), "", ""),
	METHOD("Status", "", "", "a{sv}", P(status)),
	METHOD("Describe", "", "", "a{sv}", P(description)),
	METHOD("Subscribe", "a{sv}", P(options), "", ""),
	METHOD("Unsubscribe", "", "", "", ""),

	PROPERTY("Name", "s", SD_BUS_VTABLE_PROPERTY_CONST),
	PROPERTY("Chip", "s", CHANGES),
	PROPERTY("Simulated", "b", CHANGES),
	PROPERTY("Fields", "aa{sv}", CHANGES),
	PROPERTY("Icons", "aa{sv}", CHANGES),
	PROPERTY("Bars", "aa{sv}", CHANGES),
	PROPERTY("Keys", "aa{sv}", CHANGES),
	PROPERTY("Online", "b", CHANGES),
	PROPERTY("Error", "s", CHANGES),
	PROPERTY("Errors", "t", CHANGES),
	PROPERTY("Recoveries", "t", CHANGES),
	PROPERTY("KeysDown", "as", CHANGES),
	SETTING("Power", "b"),
	SETTING("Brightness", "u"),
	/* These change too often to tell the whole bus. */
	PROPERTY("Lit", "as", 0),
	PROPERTY("Layers", "aa{sv}", 0),

	SD_BUS_SIGNAL_WITH_NAMES("Key", "ssstt", P(key) P(action) P(raw) P(seq) P(time_us), 0),
	SD_BUS_SIGNAL_WITH_NAMES("State", "bs", P(online) P(error), 0),
	SD_BUS_SIGNAL_WITH_NAMES("Frame", "asasbu", P(lit) P(blinking) P(power) P(brightness), 0),
	SD_BUS_SIGNAL_WITH_NAMES("Tick", "tt", P(count) P(time_us), 0),
	SD_BUS_SIGNAL_WITH_NAMES("Countdown", "sssbt",
				 P(layer) P(field) P(tag) P(finished) P(time_us), 0),
	SD_BUS_VTABLE_END,
};
/* clang-format on */
