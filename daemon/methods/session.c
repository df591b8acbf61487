/* SPDX-License-Identifier: MIT */
#include "methods/session.h"

#include <fcntl.h>
#include <stdio.h>

#include "common/utf8.h"
#include "panel/write.h"

void api_init(struct api *api, struct panels *panels)
{
	*api = (struct api){ .panels = panels };
	list_init(&api->sessions);
}

bool session_wants(const struct session *session, const struct event *event)
{
	const struct subscription *subscription = &session->subscription;

	if (!(subscription->kinds & 1U << event->kind))
		return false;
	if (event->kind == EVENT_KEY && !subscription->raw && !panel_names_keys(event->panel))
		return false;
	return !event->panel || !subscription->panel[0] ||
	       strcaseeq(subscription->panel, event->panel->config->name);
}

/* Reading only the listed keys keeps the polling short while nobody could hear of the others. */
static uint64_t wanted_keys(const struct api *api, const struct panel *panel)
{
	list_for_each (struct session, session, &api->sessions, link)
		if (session_wants(session, &(struct event){ .kind = EVENT_KEY, .panel = panel }))
			return panel->config->chip.traits.keys;
	return panel->config->keymap.listed;
}

void api_update_keys(const struct api *api)
{
	for (size_t i = 0; i < api->panels->count; i++)
		panel_want_keys(api->panels->panel[i], wanted_keys(api, api->panels->panel[i]));
}

static void name_program(struct writer *writer)
{
	char path[32];
	char name[NAME_SIZE];

	snprintf(path, sizeof(path), "/proc/%d/comm", (int)writer->pid);

	autoclose const int fd = open(path, O_RDONLY | O_CLOEXEC);
	const ssize_t size = fd < 0 ? 0 : read(fd, name, sizeof(name));

	if (size <= 0)
		return;
	name[size - 1] = '\0';
	utf8_printable(writer->program, sizeof(writer->program), name);
}

void session_open(struct session *session, struct api *api, pid_t pid)
{
	*session = (struct session){ .api = api, .id = ++api->last_session, .writer.pid = pid };
	list_append(&api->sessions, &session->link);
	if (pid > 0)
		name_program(&session->writer);
}

void session_close(struct session *session)
{
	const struct panels *panels = session->api->panels;

	session_subscribe(session, &(struct subscription){ 0 });
	list_remove(&session->link);
	for (size_t i = 0; session->has_bound_layers && i < panels->count; i++)
		if (write_end_session(&panels->panel[i]->layers, session->id))
			panel_changed(panels->panel[i]);
}

void session_subscribe(struct session *session, const struct subscription *subscription)
{
	const bool keys = (session->subscription.kinds | subscription->kinds) & 1U << EVENT_KEY;

	session->subscription = *subscription;
	if (keys)
		api_update_keys(session->api);
}
