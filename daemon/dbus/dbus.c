/* SPDX-License-Identifier: MIT */
#include "dbus/dbus.h"

#include <errno.h>
#include <stdio.h>
#include <systemd/sd-daemon.h>

#include "timer.h"

#define RETRY_FIRST_US 100000
#define RETRY_LONGEST_US 60000000
/* The main loop stands still during the few questions that are put to the bus itself. */
#define BUS_TIMEOUT_US 1000000
#define PRIMARY_OWNER 1

static void leave(struct dbus *dbus)
{
	logind_stop(&dbus->logind);
	dbus_callers_clear(dbus);
	dbus_objects_remove(dbus);
	if (dbus->bus)
		sd_bus_detach_event(dbus->bus);
	dbus->bus = sd_bus_close_unref(dbus->bus);
}

static int on_disconnected(sd_bus_message *message, void *userdata, sd_bus_error *error)
{
	struct dbus *dbus = userdata;

	(void)message;
	(void)error;
	if (dbus->retry.wait == 0)
		log_write(&dbus->log, LOG_NOTICE, "D-Bus has gone; waiting for it to return");
	/* Nothing would tell the panels that a sleep is over. */
	panels_resume(dbus->api->panels);
	dbus_callers_clear(dbus);
	timer_start(dbus->retry_source, backoff_next(&dbus->retry));
	return 0;
}

static int on_name(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	struct dbus *dbus = userdata;
	const sd_bus_error *refusal = sd_bus_message_get_error(reply);
	uint32_t answer = 0;

	(void)error;
	dbus->answered = true;
	if (refusal && sd_bus_is_open(dbus->bus) > 0) {
		if (dbus->retry.wait == 0)
			log_write(
				&dbus->log, LOG_WARNING,
				"not on D-Bus: %s; start segpaneld with systemctl, or give --dbus "
				"off",
				refusal->message ? refusal->message : refusal->name);
		timer_start(dbus->retry_source, backoff_next(&dbus->retry));
	} else if (!refusal) {
		sd_bus_message_read(reply, "u", &answer);
		dbus->retry.wait = 0;
		log_write(&dbus->log, LOG_INFO, "%s",
			  answer == PRIMARY_OWNER ? "on D-Bus as " DBUS_NAME
						  : "another segpaneld is " DBUS_NAME
						    " on D-Bus; next in line");
	}
	return 1;
}

/* sd_bus_open_system() would give up on a bus that is not there yet. */
static int set_address(sd_bus *bus, enum dbus_kind kind)
{
	const char *given = getenv(kind == DBUS_SYSTEM ? "DBUS_SYSTEM_BUS_ADDRESS"
						       : "DBUS_SESSION_BUS_ADDRESS");
	const char *folder = getenv("XDG_RUNTIME_DIR");
	char address[256];

	if (given || kind == DBUS_SYSTEM)
		return sd_bus_set_address(bus,
					  given ? given : "unix:path=/run/dbus/system_bus_socket");
	if (!folder)
		return -EDESTADDRREQ;
	snprintf(address, sizeof(address), "unix:path=%s/bus", folder);
	return sd_bus_set_address(bus, address);
}

static int connect_to_bus(struct dbus *dbus)
{
	int r = sd_bus_new(&dbus->bus);

	if (r >= 0)
		r = set_address(dbus->bus, dbus->kind);
	if (r < 0)
		return r;
	sd_bus_set_bus_client(dbus->bus, 1);
	sd_bus_set_watch_bind(dbus->bus, 1);
	r = sd_bus_start(dbus->bus);
	if (r >= 0)
		r = sd_bus_attach_event(dbus->bus, dbus->api->panels->context.loop,
					SD_EVENT_PRIORITY_NORMAL);
	if (r >= 0)
		r = sd_bus_match_signal_async(dbus->bus, NULL, "org.freedesktop.DBus.Local", NULL,
					      "org.freedesktop.DBus.Local", "Disconnected",
					      on_disconnected, NULL, dbus);
	if (r >= 0)
		r = dbus_objects_add(dbus);
	if (r >= 0 && dbus->kind == DBUS_SYSTEM)
		r = logind_start(&dbus->logind, dbus->api->panels, dbus->bus);
	if (r >= 0)
		r = sd_bus_request_name_async(dbus->bus, NULL, DBUS_NAME, SD_BUS_NAME_QUEUE,
					      on_name, dbus);
	return r < 0 ? r : sd_bus_set_method_call_timeout(dbus->bus, BUS_TIMEOUT_US);
}

static void join(struct dbus *dbus)
{
	leave(dbus);

	const int r = connect_to_bus(dbus);

	if (r >= 0)
		return;
	if (dbus->retry.wait == 0)
		log_write(&dbus->log, LOG_NOTICE, "not on D-Bus yet: %s", strerror(-r));
	leave(dbus);
	timer_start(dbus->retry_source, backoff_next(&dbus->retry));
}

static int on_retry(sd_event_source *source, uint64_t time, void *userdata)
{
	(void)source;
	(void)time;
	join(userdata);
	return 0;
}

/* Whoever hears that the daemon is ready must find it on the bus. */
static void await_name(struct dbus *dbus)
{
	const uint64_t deadline = monotonic_ns() + BUS_TIMEOUT_US * NS_PER_US;

	/* While it waits for the bus to appear, its descriptor is inotify's. */
	if (!dbus->bus || sd_is_socket(sd_bus_get_fd(dbus->bus), 0, 0, -1) <= 0)
		return;
	for (uint64_t now; !dbus->answered && (now = monotonic_ns()) < deadline;) {
		const int r = sd_bus_process(dbus->bus, NULL);

		if (r < 0 || (r == 0 && sd_bus_wait(dbus->bus, (deadline - now) / NS_PER_US) < 0))
			return;
	}
}

int dbus_start(struct dbus *dbus, struct api *api, enum dbus_kind kind)
{
	if (kind == DBUS_OFF)
		return 0;
	*dbus = (struct dbus){ .api = api,
			       .kind = kind,
			       .listener.hear = dbus_objects_hear,
			       .retry = { RETRY_FIRST_US, RETRY_LONGEST_US, 0 } };
	list_init(&dbus->objects);
	list_init(&dbus->callers);
	list_init(&dbus->replies);
	list_append(&api->panels->context.listeners, &dbus->listener.link);

	const int r =
		sd_event_add_time(api->panels->context.loop, &dbus->retry_source, CLOCK_MONOTONIC,
				  NEVER, RETRY_FIRST_US / 10, on_retry, dbus);

	if (r < 0)
		return r;
	join(dbus);
	await_name(dbus);
	return 0;
}

void dbus_stop(struct dbus *dbus)
{
	if (!dbus->api)
		return;
	leave(dbus);
	list_remove(&dbus->listener.link);
	sd_event_source_disable_unref(dbus->retry_source);
}
