/* SPDX-License-Identifier: MIT */
#include "dbus/logind.h"

#include <fcntl.h>

#define LOGIND "org.freedesktop.login1"
#define LOGIND_PATH "/org/freedesktop/login1"
#define LOGIND_MANAGER LOGIND ".Manager"

static void set_inhibitor(struct logind *logind, int fd)
{
	close_descriptor(&logind->inhibitor);
	logind->inhibitor = fd;
}

static int on_inhibitor(sd_bus_message *reply, void *userdata, sd_bus_error *error)
{
	int fd;

	(void)error;
	if (sd_bus_message_is_method_error(reply, SD_BUS_ERROR_ACCESS_DENIED))
		log_info("logind will not wait for the panels before the system sleeps; if this "
			 "system sleeps, install polkit");
	else if (sd_bus_message_read(reply, "h", &fd) > 0)
		set_inhibitor(userdata, fcntl(fd, F_DUPFD_CLOEXEC, 3));
	return 0;
}

static int stay_awake(struct logind *logind, sd_bus *bus)
{
	sd_event_source_set_enabled(logind->settle_source, SD_EVENT_OFF);
	panels_resume(logind->panels);
	return sd_bus_call_method_async(bus, NULL, LOGIND, LOGIND_PATH, LOGIND_MANAGER, "Inhibit",
					on_inhibitor, logind, "ssss", "sleep", "segpaneld",
					"Blanking clocks on segment displays", "delay");
}

static int on_sleep(sd_bus_message *signal, void *userdata, sd_bus_error *error)
{
	struct logind *logind = userdata;
	int sleeping;

	(void)error;
	/* The bus checks the sender only of signals that are broadcast. */
	if (sd_bus_message_get_destination(signal) ||
	    sd_bus_message_read(signal, "b", &sleeping) <= 0)
		return 0;
	if (sleeping) {
		panels_park(logind->panels);
		sd_event_source_set_enabled(logind->settle_source, SD_EVENT_ON);
	} else {
		stay_awake(logind, sd_bus_message_get_bus(signal));
	}
	return 0;
}

/* A logind that starts after us has no inhibitor of ours, and has announced no sleep. */
static int on_new_owner(sd_bus_message *signal, void *userdata, sd_bus_error *error)
{
	const char *owner;

	(void)error;
	if (sd_bus_message_read(signal, "sss", NULL, NULL, &owner) > 0 && owner[0])
		stay_awake(userdata, sd_bus_message_get_bus(signal));
	return 0;
}

static int after_any_event(sd_event_source *source, void *userdata)
{
	struct logind *logind = userdata;

	(void)source;
	if (panels_settled(logind->panels))
		set_inhibitor(logind, -1);
	return 0;
}

int logind_start(struct logind *logind, struct panels *panels, sd_bus *bus)
{
	*logind = (struct logind){ .panels = panels, .inhibitor = -1 };

	int r = sd_event_add_post(panels->context.loop, &logind->settle_source, after_any_event,
				  logind);

	if (r >= 0)
		r = sd_bus_match_signal_async(bus, NULL, LOGIND, LOGIND_PATH, LOGIND_MANAGER,
					      "PrepareForSleep", on_sleep, NULL, logind);
	if (r >= 0)
		r = sd_bus_add_match_async(bus, NULL,
					   "type='signal',sender='org.freedesktop.DBus',"
					   "member='NameOwnerChanged',arg0='" LOGIND "'",
					   on_new_owner, NULL, logind);
	return r < 0 ? r : stay_awake(logind, bus);
}

void logind_stop(struct logind *logind)
{
	if (!logind->panels)
		return;
	set_inhibitor(logind, -1);
	sd_event_source_disable_unref(logind->settle_source);
	*logind = (struct logind){ 0 };
}
