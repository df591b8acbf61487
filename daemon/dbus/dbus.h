/* SPDX-License-Identifier: MIT */
#pragma once

/*
 * This offers the methods on D-Bus; see docs/dbus.md. The bus policy decides who may call and
 * listen, since a caller that does not wait for its reply is gone before it could be checked.
 */

#include <systemd/sd-bus.h>

#include "common/backoff.h"
#include "dbus/logind.h"
#include "methods/session.h"

#define DBUS_NAME "io.segpanel1"
#define DBUS_ROOT "/io/segpanel1"
#define DBUS_PANEL DBUS_NAME ".Panel"
#define DBUS_MANAGER DBUS_NAME ".Manager"

enum dbus_kind {
	DBUS_SYSTEM,
	DBUS_SESSION,
	DBUS_OFF,
};

struct dbus {
	struct api *api;
	enum dbus_kind kind;
	struct listener listener;
	struct log_source log;
	/* This is NULL between attempts to join. */
	sd_bus *bus;
	/* The bus has said yes or no to our name. */
	bool answered;
	sd_event_source *retry_source;
	struct backoff retry;
	struct logind logind;
	struct list objects;
	struct list callers;
	size_t caller_count;
	sd_bus_slot *departures;
	struct list replies;
	size_t reply_count;
};

/* A change to any of these properties is announced. */
struct dbus_properties {
	bool online;
	bool power;
	uint8_t brightness;
	uint64_t keys_down[MODULES_MAX];
	uint64_t errors;
	uint64_t recoveries;
	struct error error;
};

/* An object stands for a panel, or for the manager if the name is empty. */
struct dbus_object {
	struct list link;
	struct dbus *dbus;
	char panel[NAME_SIZE];
	char path[sizeof(DBUS_ROOT "/panels/") + 3 * NAME_SIZE];
	const char *version;
	sd_bus_slot *slot;
	struct dbus_properties announced;
};

/* Works without a bus, and joins one when it can. After a failure, dbus_stop() is still needed. */
int dbus_start(struct dbus *dbus, struct api *api, enum dbus_kind kind);
/* It is safe to call this on a zeroed structure. */
void dbus_stop(struct dbus *dbus);

/* objects.c keeps the objects and sends their signals. */

int dbus_objects_add(struct dbus *dbus);
void dbus_objects_remove(struct dbus *dbus);
void dbus_objects_hear(struct listener *listener, const struct event *event);

/* interfaces.c lists what the objects offer. */

extern const sd_bus_vtable dbus_manager_vtable[];
extern const sd_bus_vtable dbus_panel_vtable[];

/* calls.c turns a message into a method call, and its result into the reply. */

int dbus_on_method(sd_bus_message *message, void *object, sd_bus_error *error);
int dbus_on_property_set(sd_bus *bus, const char *path, const char *interface, const char *property,
			 sd_bus_message *value, void *object, sd_bus_error *error);
/* Returns the bus name of one subscriber after another, then NULL. `*at` starts as NULL. */
const char *dbus_next_subscriber(const struct dbus *dbus, const struct event *event,
				 const struct list **at);
/* Forgets every caller, and the replies that were due. */
void dbus_callers_clear(struct dbus *dbus);
