/* SPDX-License-Identifier: MIT */
#include <stdio.h>

#include "build-config.h"
#include "dbus/dbus.h"
#include "dbus/value.h"
#include "methods/events.h"

/* Signals are dropped while this many are queued, so that a hung bus costs no more memory. */
#define QUEUED_MAX 1024

/* A signal's arguments are members of the event of the same kind. */
struct signal {
	const char *name;
	bool needs_subscriber;
	struct {
		const char *member;
		const char *type;
	} arguments[5];
};

/* clang-format off */
static const struct signal signals[] = {
	[EVENT_KEY] = { "Key", false, { { "key", "s" }, { "action", "s" }, { "raw", "s" },
					{ "seq", "t" }, { "time_us", "t" } } },
	[EVENT_STATE] = { "State", false, { { "online", "b" }, { "error", "s" } } },
	[EVENT_FRAME] = { "Frame", true, { { "lit", "as" }, { "blinking", "as" }, { "power", "b" },
					   { "brightness", "u" } } },
	[EVENT_TICK] = { "Tick", true, { { "count", "t" }, { "time_us", "t" } } },
	[EVENT_COUNTDOWN] = { "Countdown", false, { { "layer", "s" }, { "field", "s" },
						    { "tag", "s" }, { "finished", "b" },
						    { "time_us", "t" } } },
};
/* clang-format on */

static struct dbus_properties properties_of(const struct panel *panel)
{
	const struct schedule_slot light = panel_light(panel, moment_now());
	struct dbus_properties properties = {
		.online = panel->state == PANEL_ONLINE,
		.power = !light.off,
		.brightness = light.percent,
		.errors = panel->errors,
		.recoveries = panel->recoveries,
		.error = panel->error,
	};

	memcpy(properties.keys_down, panel->keys_down, sizeof(properties.keys_down));
	return properties;
}

static struct dbus_object *find(const struct dbus *dbus, const char *panel)
{
	list_for_each (struct dbus_object, object, &dbus->objects, link)
		if (streq(object->panel, panel))
			return object;
	return NULL;
}

/* Of the characters of a name, only the hyphen cannot be in a path. */
static void set_path(struct dbus_object *object)
{
	char *end = stpcpy(object->path, object->panel[0] ? DBUS_ROOT "/panels/" : DBUS_ROOT);

	for (const char *at = object->panel; *at; at++)
		end = stpcpy(end, *at == '-' ? "_2d" : (const char[]){ *at, '\0' });
}

static void remove_object(struct dbus_object *object)
{
	sd_bus_slot_unref(object->slot);
	list_remove(&object->link);
	free(object);
}

/* Without a panel, this adds the manager. */
static struct dbus_object *add_object(struct dbus *dbus, const struct panel *panel)
{
	struct dbus_object *object = malloc(sizeof(*object));

	if (!object)
		return NULL;
	*object = (struct dbus_object){ .dbus = dbus, .version = SEGPANEL_VERSION };
	list_append(&dbus->objects, &object->link);
	if (panel) {
		snprintf(object->panel, sizeof(object->panel), "%s", panel->config->name);
		object->announced = properties_of(panel);
	}
	set_path(object);

	const int r = sd_bus_add_object_vtable(
		dbus->bus, &object->slot, object->path, panel ? DBUS_PANEL : DBUS_MANAGER,
		panel ? dbus_panel_vtable : dbus_manager_vtable, object);

	if (r >= 0)
		return object;
	log_write(&dbus->log, LOG_ERR, "cannot put %s on D-Bus: %s", object->path, strerror(-r));
	remove_object(object);
	return NULL;
}

int dbus_objects_add(struct dbus *dbus)
{
	const struct panels *panels = dbus->api->panels;

	add_object(dbus, NULL);
	for (size_t i = 0; i < panels->count; i++)
		add_object(dbus, panels->panel[i]);
	return sd_bus_add_object_manager(dbus->bus, NULL, DBUS_ROOT);
}

void dbus_objects_remove(struct dbus *dbus)
{
	list_for_each (struct dbus_object, object, &dbus->objects, link)
		remove_object(object);
}

static bool can_signal(const struct dbus *dbus)
{
	uint64_t queued = 0;

	sd_bus_get_n_queued_write(dbus->bus, &queued);
	return sd_bus_is_ready(dbus->bus) > 0 && queued < QUEUED_MAX;
}

static void follow_reload(struct dbus *dbus)
{
	const struct panels *panels = dbus->api->panels;
	const bool tell = can_signal(dbus);

	list_for_each (struct dbus_object, object, &dbus->objects, link) {
		const struct panel *panel = panels_find(panels, object->panel);

		if (!object->panel[0])
			continue;
		if (!panel || !streq(panel->config->name, object->panel)) {
			if (tell)
				sd_bus_emit_object_removed(dbus->bus, object->path);
			remove_object(object);
		} else if (tell) {
			sd_bus_emit_properties_changed(dbus->bus, object->path, DBUS_PANEL, "Chip",
						       "Simulated", "Fields", "Icons", "Bars",
						       "Keys", NULL);
		}
	}
	for (size_t i = 0; i < panels->count; i++) {
		const struct panel *panel = panels->panel[i];
		const struct dbus_object *object =
			find(dbus, panel->config->name) ? NULL : add_object(dbus, panel);

		if (object && tell)
			sd_bus_emit_object_added(dbus->bus, object->path);
	}
	if (tell)
		sd_bus_emit_signal(dbus->bus, DBUS_ROOT, DBUS_MANAGER, "Reloaded", NULL);
}

/* Without a destination, the signal goes to the whole bus. */
static void emit_signal(const struct dbus_object *object, const struct event *event,
			const char *destination)
{
	const struct signal *signal = &signals[event->kind];
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *message = NULL;
	autoput json_object *values = event_to_json(event);
	int r = sd_bus_message_new_signal(object->dbus->bus, &message, object->path, DBUS_PANEL,
					  signal->name);

	if (r >= 0 && destination)
		r = sd_bus_message_set_destination(message, destination);
	for (size_t i = 0; i < ARRAY_SIZE(signal->arguments) && signal->arguments[i].member; i++)
		if (r >= 0)
			r = dbus_append(message, signal->arguments[i].type,
					json_get(values, signal->arguments[i].member));
	if (r >= 0)
		sd_bus_send(NULL, message, NULL);
}

static void emit_changes(struct dbus_object *object, const struct panel *panel)
{
	const struct dbus_properties now = properties_of(panel);
	const struct dbus_properties *old = &object->announced;
	const struct {
		const char *name;
		bool changed;
	} properties[] = {
		{ "Online", now.online != old->online },
		{ "Error", !streq(now.error.message, old->error.message) },
		{ "Errors", now.errors != old->errors },
		{ "Recoveries", now.recoveries != old->recoveries },
		{ "KeysDown", memcmp(now.keys_down, old->keys_down, sizeof(now.keys_down)) != 0 },
		{ "Power", now.power != old->power },
		{ "Brightness", now.brightness != old->brightness },
	};
	const char *names[ARRAY_SIZE(properties) + 1] = { NULL };
	size_t count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(properties); i++)
		if (properties[i].changed)
			names[count++] = properties[i].name;
	object->announced = now;
	if (count)
		sd_bus_emit_properties_changed_strv(object->dbus->bus, object->path, DBUS_PANEL,
						    (char **)names);
}

void dbus_objects_hear(struct listener *listener, const struct event *event)
{
	struct dbus *dbus = container_of(listener, struct dbus, listener);

	if (!dbus->bus)
		return;
	if (event->kind == EVENT_RELOAD) {
		follow_reload(dbus);
		return;
	}

	struct dbus_object *object =
		can_signal(dbus) ? find(dbus, event->panel->config->name) : NULL;
	const struct list *at = NULL;

	if (!object)
		return;
	if (event->kind == EVENT_KEY && !panel_names_keys(event->panel))
		for (const char *name; (name = dbus_next_subscriber(dbus, event, &at));)
			emit_signal(object, event, name);
	else if (event->kind < ARRAY_SIZE(signals) &&
		 (!signals[event->kind].needs_subscriber || dbus_next_subscriber(dbus, event, &at)))
		emit_signal(object, event, NULL);
	if (event->kind != EVENT_COUNTDOWN)
		emit_changes(object, event->panel);
}
