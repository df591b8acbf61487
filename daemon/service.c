/* SPDX-License-Identifier: MIT */
#include "service.h"

#include <errno.h>
#include <signal.h>

#include "bus/trace.h"
#include "socket/listen.h"
#include "socket/server.h"
#include "state/state_file.h"
#include "supervisor.h"
#include "timer.h"
#include "uinput/uinput.h"

/* A reload waits for every transfer under way, so it is put off while one seems stuck. */
#define RELOAD_BUSY_LIMIT (100 * NS_PER_MS)
#define RELOAD_RETRY_US 100000

struct service {
	const struct service_options *options;
	sd_event *loop;
	sd_event_source *reload_source;
	struct listening listening;
	struct trace *trace;
	struct panels panels;
	struct api api;
	struct state_file state_file;
	struct uinput uinput;
	struct server server;
	struct dbus dbus;
	struct supervisor supervisor;
};

struct config *service_load_config(const struct service_options *options, struct error *first)
{
	CLEANUP(report_clear) struct report report = { 0 };
	struct config *config = config_load(options->config_path, options->simulate, &report);

	for (size_t i = 0; i < report.count; i++)
		log_error("%s", report.messages[i]);
	if (report.problems > report.count)
		log_error("%s: and %zu more problems", options->config_path,
			  report.problems - report.count);
	if (first)
		error_set(first, 0, "%s", report.count ? report.messages[0] : "");
	return config;
}

static int on_reload(sd_event_source *source, uint64_t time, void *userdata)
{
	struct service *service = userdata;
	struct error problem;

	(void)time;
	if (panels_busy(&service->panels) > RELOAD_BUSY_LIMIT) {
		return timer_start(source, RELOAD_RETRY_US);
	}
	supervisor_reloading();

	struct config *config = service_load_config(service->options, &problem);

	if (!config) {
		log_error("not reloaded; the old configuration stays in use");
		supervisor_reloaded(&service->supervisor, problem.message);
		return 0;
	}

	int r = panels_configure(&service->panels, config);

	if (r >= 0) {
		api_update_keys(&service->api);
		announce(&service->panels.context, &(struct event){ .kind = EVENT_RELOAD });
		r = panels_start(&service->panels);
	}
	if (r < 0) {
		log_error("cannot start the panels again: %s", strerror(-r));
		return sd_event_exit(service->loop, r);
	}
	log_info("reloaded %s", service->options->config_path);
	supervisor_reloaded(&service->supervisor, NULL);
	return 0;
}

static int on_signal(sd_event_source *source, const struct signalfd_siginfo *signal, void *userdata)
{
	struct service *service = userdata;

	(void)source;
	if (signal->ssi_signo != SIGHUP)
		return sd_event_exit(service->loop, 0);
	sd_event_source_set_time(service->reload_source, 0);
	return sd_event_source_set_enabled(service->reload_source, SD_EVENT_ONESHOT);
}

/* Before any thread is started, so that all of them have the signals blocked. */
static int make_loop(struct service *service)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGTERM };
	sigset_t blocked;
	int r = sd_event_new(&service->loop);

	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals) && r >= 0; i++) {
		sigaddset(&blocked, signals[i]);
		sigprocmask(SIG_BLOCK, &blocked, NULL);
		r = sd_event_add_signal(service->loop, NULL, signals[i], on_signal, service);
	}
	return r < 0 ? r
		     : sd_event_add_time(service->loop, &service->reload_source, CLOCK_MONOTONIC,
					 NEVER, 1, on_reload, service);
}

static int start(struct service *service, struct config *config)
{
	struct panels *panels = &service->panels;
	int r = panels_configure(panels, config);

	api_init(&service->api, panels);
	/* Before the first frame, so that a restart does not show. */
	if (r >= 0)
		r = state_file_start(&service->state_file, panels, service->options->socket_path);
	if (r >= 0)
		r = uinput_start(&service->uinput, panels);
	if (r >= 0)
		r = panels_start(panels);
	if (r >= 0)
		r = server_start(&service->server, &service->api, service->listening.fd);
	if (r >= 0)
		r = dbus_start(&service->dbus, &service->api, service->options->dbus);
	if (r >= 0)
		r = supervisor_start(&service->supervisor, panels);
	if (r < 0)
		log_error("cannot start: %s", strerror(-r));
	else if (panels->count == 0)
		log_info("%s has no panel yet; see man segpanel.conf",
			 service->options->config_path);
	return r;
}

static void stop(struct service *service, bool healthy)
{
	supervisor_stop(&service->supervisor);
	/* While there is still someone to hear it. */
	for (size_t i = 0; i < service->panels.count; i++)
		panel_release_keys(service->panels.panel[i]);
	server_stop(&service->server);
	dbus_stop(&service->dbus);
	uinput_stop(&service->uinput);
	state_file_stop(&service->state_file);
	if (healthy)
		panels_stop(&service->panels);
	panels_clear(&service->panels);
}

/* The socket comes first: a second daemon must give up before it touches a line or a file. */
static int prepare(struct service *service, struct error *error)
{
	const struct service_options *options = service->options;
	int r = make_loop(service);

	if (r < 0)
		return error_set(error, r, "cannot make an event loop: %s", strerror(-r));
	r = listening_open(&service->listening, options->socket_path, error);
	return r < 0 || !options->trace_path
		       ? r
		       : trace_open(options->trace_path, &service->trace, error);
}

int service_run(const struct service_options *options, struct config *config)
{
	struct service service = { .options = options, .listening.fd = -1 };
	struct error error;
	int r = prepare(&service, &error);

	if (r < 0) {
		log_error("%s", error.message);
		config_free(config);
	} else {
		panels_init(&service.panels, service.loop, service.trace);
		r = start(&service, config);
		if (r >= 0)
			r = sd_event_loop(service.loop);
		stop(&service, r >= 0);
	}

	const int traced = trace_close(service.trace);

	if (traced < 0)
		log_error("cannot write %s: %s", options->trace_path, strerror(-traced));
	listening_close(&service.listening);
	sd_event_source_unref(service.reload_source);
	sd_event_unref(service.loop);
	return r < 0 ? r : traced;
}
