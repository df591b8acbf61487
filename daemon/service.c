/* SPDX-License-Identifier: MIT */
#include "service.h"

#include <signal.h>

#include "build-config.h"
#include "bus/trace.h"
#include "notifier.h"
#include "socket/listen.h"
#include "socket/server.h"
#include "state/state_file.h"
#include "uinput/uinput.h"

/* Clients are let in after this long, even if a slow bus has not shown its first frame yet. */
#define START_PATIENCE NS_PER_S

struct service {
	const struct service_options *options;
	sd_event *loop;
	struct listening listening;
	struct trace *trace;
	struct panels panels;
	struct api api;
	struct state_file state_file;
	struct uinput uinput;
	struct server server;
	struct dbus dbus;
	struct notifier notifier;
	bool reload_wanted;
	/* A reload has been applied, and is over when its panels have settled. */
	bool reloading;
	bool stop_wanted;
};

struct config *service_load_config(const struct service_options *options, struct error *first)
{
	CLEANUP(report_clear) struct report warnings = { 0 };
	CLEANUP(report_clear) struct report report = { .warnings = &warnings };
	struct config *config = config_load(options->config_path, options->simulate, &report);

	for (size_t i = 0; i < report.count; i++)
		log_error("%s", report.messages[i]);
	for (size_t i = 0; i < warnings.count; i++)
		log_warning("%s", warnings.messages[i]);
	if (report.problems > report.count)
		log_error("%s: and %zu more problems", options->config_path,
			  report.problems - report.count);
	for (size_t i = 0; !HAVE_UINPUT && config && i < config->count; i++)
		if (config->panels[i].uinput)
			log_warning("panel %s gets no input device: segpaneld was built without "
				    "uinput (-Duinput=disabled)",
				    config->panels[i].name);
	if (first)
		error_set(first, 0, "%s", report.count ? report.messages[0] : "");
	return config;
}

static int reload(struct service *service)
{
	struct error problem;

	service->reload_wanted = false;
	notifier_reloading();

	struct config *config = service_load_config(service->options, &problem);

	service->reloading = config;
	if (!config) {
		log_error("not reloaded; the old configuration stays in use");
		notifier_reloaded(&service->notifier, problem.message);
		return 0;
	}

	int r = panels_configure(&service->panels, config);

	if (r >= 0) {
		api_update_keys(&service->api);
		announce(&service->panels.context, &(struct event){ .kind = EVENT_RELOAD });
		r = panels_start(&service->panels);
	}
	if (r < 0)
		log_error("cannot start the panels again: %s", strerror(-r));
	return r;
}

static int serve(struct service *service)
{
	int r = 0;

	while (r >= 0 && !service->stop_wanted) {
		if (service->reloading && panels_settled(&service->panels)) {
			service->reloading = false;
			log_info("reloaded %s", service->options->config_path);
			notifier_reloaded(&service->notifier, NULL);
		}
		r = service->reload_wanted ? reload(service) : sd_event_run(service->loop, NEVER);
	}
	return r;
}

/* Runs the event loop until the panels have settled, for the times when it has no clients. */
static void settle(struct service *service, uint64_t deadline)
{
	for (uint64_t now; !panels_settled(&service->panels) && (now = monotonic_ns()) < deadline;)
		if (sd_event_run(service->loop, (deadline - now) / NS_PER_US) < 0)
			return;
}

static int on_signal(sd_event_source *source, const struct signalfd_siginfo *signal, void *userdata)
{
	struct service *service = userdata;

	(void)source;
	service->reload_wanted |= signal->ssi_signo == SIGHUP;
	service->stop_wanted |= signal->ssi_signo != SIGHUP;
	return 0;
}

/* This comes before any thread is started, so that all of them have the signals blocked. */
static int make_loop(struct service *service)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGTERM };
	sigset_t blocked;
	int r = sd_event_new(&service->loop);

	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals) && r >= 0; i++) {
		sigaddset(&blocked, signals[i]);
		sigprocmask(SIG_BLOCK, &blocked, NULL);
		r = sd_event_add_signal(service->loop, NULL, signals[i], on_signal, service);
	}
	return r;
}

static int start(struct service *service, struct config *config)
{
	struct panels *panels = &service->panels;
	int r = panels_configure(panels, config);

	api_init(&service->api, panels);
	/* The state is restored before the first frame, so that a restart does not show. */
	if (r >= 0)
		r = state_file_start(&service->state_file, &service->api,
				     service->options->socket_path);
	if (HAVE_UINPUT && r >= 0)
		r = uinput_start(&service->uinput, panels);
	if (r >= 0)
		r = panels_start(panels);
	if (r >= 0) {
		settle(service, monotonic_ns() + START_PATIENCE);
		r = server_start(&service->server, &service->api, service->listening.fd);
	}
	if (HAVE_DBUS && r >= 0)
		r = dbus_start(&service->dbus, &service->api, service->options->dbus);
	if (r >= 0)
		r = notifier_start(&service->notifier, panels);
	if (r < 0)
		log_error("cannot start: %s", strerror(-r));
	else if (panels->count == 0)
		log_info("%s has no panel yet; see man segpanel.conf",
			 service->options->config_path);
	return r;
}

static void stop(struct service *service, bool healthy)
{
	notifier_stop(&service->notifier);
	service->panels.context.stopping = true;
	/* Keys are released, and changes answered, while there is still someone to hear it. */
	for (size_t i = 0; i < service->panels.count; i++) {
		panel_release_keys(service->panels.panel[i], monotonic_ns());
		panel_settle_waiters(service->panels.panel[i], monotonic_ns());
	}
	server_stop(&service->server);
	if (HAVE_DBUS)
		dbus_stop(&service->dbus);
	if (HAVE_UINPUT)
		uinput_stop(&service->uinput);
	state_file_stop(&service->state_file);
	/* No line is let go, and left to float, before every chip has had its last frame. */
	if (healthy) {
		panels_park(&service->panels);
		settle(service, NEVER);
	}
	panels_clear(&service->panels);
	settle(service, NEVER);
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
	bool abandoned = false;
	int r = prepare(&service, &error);

	if (r < 0) {
		log_error("%s", error.message);
		config_free(config);
	} else {
		panels_init(&service.panels, service.loop, service.trace);
		r = start(&service, config);
		if (r >= 0)
			r = serve(&service);
		stop(&service, r >= 0);
		abandoned = !list_empty(&service.panels.context.pool.tickets);
	}

	const int traced = trace_close(service.trace);

	if (traced < 0)
		log_error("cannot write %s: %s", options->trace_path, strerror(-traced));
	listening_close(&service.listening);
	/* A worker that is stuck still uses what would be freed from here on. */
	if (abandoned)
		_exit(r < 0 || traced < 0 ? EXIT_FAILURE : EXIT_SUCCESS);
	sd_event_unref(service.loop);
	return r < 0 ? r : traced;
}
