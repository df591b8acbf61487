/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <stdio.h>

#include "dbus/dbus.h"
#include "dbus/value.h"
#include "methods/bounds.h"
#include "methods/methods.h"

#define PENDING_MAX 4096
#define BUS_DRIVER "org.freedesktop.DBus"
#define DEPARTURE_RULE "type='signal',sender='" BUS_DRIVER "',member='NameOwnerChanged',arg2=''"

/* This maps a D-Bus member's arguments to a method's parameters. A last a{sv} adds others. */
struct member {
	const char *name;
	const char *method;
	const char *arguments[2];
	/* The two arguments are instead a key and its value, inside this parameter. */
	const char *group;
};

static const struct member members[] = {
	{ "Set", .method = "set" },
	{ "SetText", "set", .arguments = { "text" } },
	{ "SetNumber", "set", .arguments = { "number" } },
	{ "SetClock", "set", .arguments = { "clock" } },
	{ "SetFrames", "set", .arguments = { "frames" } },
	{ "SetCountdown", "set", .arguments = { "countdown_ms" } },
	{ "SetStopwatch", "set", .arguments = { "stopwatch_ms" } },
	{ "SetIcon", "set", .group = "icons" },
	{ "SetBar", "set", .group = "bars" },
	{ "SetRaw", "set", .arguments = { "raw" } },
	{ "SetBrightness", "set", .arguments = { "brightness" } },
	{ "SetPower", "set", .arguments = { "power" } },
	{ "Clear", .method = "clear" },
	{ "Pause", .method = "pause" },
	{ "Resume", .method = "resume" },
	{ "Test", .method = "test" },
	{ "Beep", .method = "beep" },
	{ "Status", .method = "status" },
	{ "Describe", .method = "describe" },
	{ "Subscribe", .method = "subscribe" },
	{ "Unsubscribe", .method = "unsubscribe" },
	{ "SimKey", "sim_key", .arguments = { "key", "down" } },
	{ "SimFault", "sim_fault", .arguments = { "fault", "active" } },
};

struct caller {
	struct list link;
	struct dbus *dbus;
	struct session session;
	/* The caller had left the bus by the time its message was read. */
	bool gone;
	char name[];
};

struct pending {
	struct list link;
	struct dbus *dbus;
	struct waiter waiter;
	sd_bus_message *message;
	json_object *warnings;
};

static void free_caller(struct caller *caller)
{
	struct dbus *dbus = caller->dbus;

	session_close(&caller->session);
	list_remove(&caller->link);
	free(caller);
	if (--dbus->caller_count == 0)
		dbus->departures = sd_bus_slot_unref(dbus->departures);
}

static int on_departure(sd_bus_message *signal, void *userdata, sd_bus_error *error)
{
	const struct dbus *dbus = userdata;
	const char *sender = sd_bus_message_get_sender(signal);
	const char *name;

	(void)error;
	/* sd-bus also matches a look-alike that another client addresses to us. */
	if (!sender || !streq(sender, BUS_DRIVER) || sd_bus_message_read(signal, "s", &name) < 0)
		return 0;
	list_for_each (struct caller, caller, &dbus->callers, link)
		if (streq(caller->name, name))
			free_caller(caller);
	return 0;
}

/*
 * One match rule serves all callers, where sd_bus_track would add one for each and dbus-daemon
 * allows only 512. It is there only while callers are, so that a busy bus does not wake an idle
 * daemon. The bus takes the rule before it answers the question, so no departure is missed.
 */
static void follow_caller(struct caller *caller)
{
	CLEANUP(sd_bus_error_free) sd_bus_error error = SD_BUS_ERROR_NULL;
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
	struct dbus *dbus = caller->dbus;
	uint32_t pid = 0;

	if (!dbus->departures)
		sd_bus_add_match_async(dbus->bus, &dbus->departures, DEPARTURE_RULE, on_departure,
				       NULL, dbus);
	if (sd_bus_call_method(dbus->bus, BUS_DRIVER, "/org/freedesktop/DBus", BUS_DRIVER,
			       "GetConnectionUnixProcessID", &error, &reply, "s",
			       caller->name) >= 0)
		sd_bus_message_read(reply, "u", &pid);
	caller->gone =
		!dbus->departures || sd_bus_error_has_name(&error, SD_BUS_ERROR_NAME_HAS_NO_OWNER);
	session_open(&caller->session, dbus->api, (pid_t)pid);
}

static struct caller *find_caller(struct dbus *dbus, sd_bus_message *message, struct call *call)
{
	const char *sender = sd_bus_message_get_sender(message);
	const char *name = sender ? sender : "";

	list_for_each (struct caller, caller, &dbus->callers, link)
		if (streq(caller->name, name))
			return caller;
	if (dbus->caller_count >= CLIENTS_MAX) {
		call_fail(call, FAILURE_LIMIT,
			  "the daemon has %d clients on D-Bus, which is the limit", CLIENTS_MAX);
		return NULL;
	}

	struct caller *caller = calloc(1, sizeof(*caller) + strlen(name) + 1);

	if (!caller) {
		call_out_of_memory(call);
		return NULL;
	}
	memcpy(caller->name, name, strlen(name) + 1);
	caller->dbus = dbus;
	list_append(&dbus->callers, &caller->link);
	dbus->caller_count++;
	follow_caller(caller);
	return caller;
}

const char *dbus_next_subscriber(const struct dbus *dbus, const struct event *event,
				 const struct list **at)
{
	for (*at = (*at ? *at : &dbus->callers)->next; *at != &dbus->callers; *at = (*at)->next) {
		const struct caller *caller = container_of(*at, struct caller, link);

		if (session_wants(&caller->session, event))
			return caller->name;
	}
	return NULL;
}

static void free_pending(struct pending *pending)
{
	list_remove(&pending->link);
	list_remove(&pending->waiter.link);
	pending->dbus->reply_count--;
	sd_bus_message_unref(pending->message);
	json_object_put(pending->warnings);
	free(pending);
}

void dbus_callers_clear(struct dbus *dbus)
{
	list_for_each (struct pending, pending, &dbus->replies, link)
		free_pending(pending);
	list_for_each (struct caller, caller, &dbus->callers, link)
		free_caller(caller);
}

static void on_frame_out(struct waiter *waiter, bool online)
{
	struct pending *pending = container_of(waiter, struct pending, waiter);
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;

	if (sd_bus_message_new_method_return(pending->message, &reply) >= 0 &&
	    sd_bus_message_append(reply, "b", (int)online) >= 0 &&
	    dbus_append(reply, "as", pending->warnings) >= 0)
		sd_bus_send(NULL, reply, NULL);
	free_pending(pending);
}

static int reply_later(struct dbus *dbus, sd_bus_message *message, const struct call *call)
{
	struct pending *pending = malloc(sizeof(*pending));

	if (!pending)
		return -ENOMEM;
	*pending = (struct pending){ .dbus = dbus,
				     .waiter = { .mark = call->mark, .done = on_frame_out },
				     .message = sd_bus_message_ref(message),
				     .warnings = json_object_get(call->result) };
	list_append(&dbus->replies, &pending->link);
	dbus->reply_count++;
	panel_wait(call->panel, &pending->waiter);
	return 1;
}

static int reply_now(sd_bus_message *message, const struct call *call)
{
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
	/* A panel's own Status has no need of the list around it. */
	json_object *own = call->panel ? json_at(json_get(call->result, "panels"), 0) : NULL;
	json_object *result = own ? own : call->result;
	int r = sd_bus_message_new_method_return(message, &reply);

	if (r >= 0 && result && json_object_object_length(result) > 0)
		r = dbus_append(reply, "a{sv}", result);
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}

static void add_param(struct call *call, const char *name, json_object *value)
{
	if (json_has(call->params, name))
		call_fail(call, FAILURE_PARAMS, "%.64s is given twice, or by the object's path",
			  name);
	json_add_or_null(call->params, name, value);
}

static void read_group(struct call *call, sd_bus_message *message, const char *name)
{
	autoput json_object *key = dbus_read(call, message);
	json_object *group = json_add(call->params, name, json_object_new_object());
	json_object *value = dbus_read(call, message);

	if (json_object_is_type(value, json_type_string) &&
	    !streq(json_object_get_string(value), "blink")) {
		const bool on = streq(json_object_get_string(value), "on");

		if (!on && !streq(json_object_get_string(value), "off"))
			call_fail(call, FAILURE_PARAMS, "an icon is on, off or blink, not %.64s",
				  json_text(value));
		json_object_put(value);
		value = json_object_new_boolean(on);
	}
	json_add(group, key ? json_object_get_string(key) : "", value);
}

static void read_params(struct call *call, const struct member *member, sd_bus_message *message)
{
	struct json_object_iter entry;

	if (member->group)
		read_group(call, message, member->group);
	for (size_t i = 0; i < ARRAY_SIZE(member->arguments) && member->arguments[i]; i++)
		add_param(call, member->arguments[i], dbus_read(call, message));
	if (!call_ok(call) || sd_bus_message_at_end(message, 0) != 0)
		return;

	autoput json_object *options = dbus_read(call, message);

	if (options)
		json_object_object_foreachC (options, entry)
			add_param(call, entry.key, json_object_get(entry.val));
}

static const struct member *find_member(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(members); i++)
		if (streq(members[i].name, name))
			return &members[i];
	return NULL;
}

static int run(const struct dbus_object *object, const char *name, sd_bus_message *message,
	       bool reply, sd_bus_error *error)
{
	const struct member *member = find_member(name);

	if (!member)
		return -EOPNOTSUPP;

	autoput json_object *params = json_object_new_object();
	struct call call = { .params = params };
	const struct method *method = method_find(&call, member->method);
	struct caller *caller = find_caller(object->dbus, message, &call);
	char error_name[64];
	int r = 1;

	if (object->dbus->reply_count >= PENDING_MAX)
		call_fail(&call, FAILURE_LIMIT, "%d calls are waiting for their panels already",
			  PENDING_MAX);
	if (object->panel[0])
		json_add_string(params, "panel", object->panel);
	read_params(&call, member, message);
	call.session = caller ? &caller->session : NULL;
	if (!call_ok(&call) || !method_call(method, &call)) {
		autofree char *text = dbus_text(call.error.message);

		snprintf(error_name, sizeof(error_name), DBUS_NAME ".Error.%s",
			 failure_names(call.failure)->bus_name);
		r = sd_bus_error_set(error, error_name, text);
	} else if (reply) {
		r = method->waits ? reply_later(object->dbus, message, &call)
				  : reply_now(message, &call);
	}
	json_object_put(call.result);
	if (caller && caller->gone)
		free_caller(caller);
	return r;
}

int dbus_on_method(sd_bus_message *message, void *object, sd_bus_error *error)
{
	return run(object, sd_bus_message_get_member(message), message,
		   sd_bus_message_get_expect_reply(message) > 0, error);
}

int dbus_on_property_set(sd_bus *bus, const char *path, const char *interface, const char *property,
			 sd_bus_message *value, void *object, sd_bus_error *error)
{
	char name[32];

	(void)bus;
	(void)path;
	(void)interface;
	snprintf(name, sizeof(name), "Set%s", property);
	return run(object, name, value, false, error);
}
