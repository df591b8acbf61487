/* SPDX-License-Identifier: MIT */
#include "state/state_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>

#include "common/json_parse.h"
#include "common/text_file.h"
#include "state/state_json.h"
#include "timer.h"

#define SIZE_LIMIT (64 * 1024 * 1024)
/* A flood of updates costs ten writes a second. */
#define SAVE_DELAY_US 100000
#define RETRY_DELAY_US 5000000

/* There is no fsync(), since the file need not outlast the machine. */
static int replace(const char *path, const char *text)
{
	autofree char *temporary = NULL;

	if (asprintf(&temporary, "%s.new", path) < 0) {
		temporary = NULL;
		return -ENOMEM;
	}
	unlink(temporary);

	autoclose const int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	int r = fd < 0 || dprintf(fd, "%s", text) < 0 ? -errno : 0;

	if (r == 0 && rename(temporary, path) < 0)
		r = -errno;
	if (r < 0)
		unlink(temporary);
	return r;
}

static void save_later(struct state_file *file, uint64_t delay_us)
{
	file->changed = true;
	timer_start(file->timer, delay_us);
}

static void save(struct state_file *file)
{
	struct error *error = &file->api->state_error;
	const bool reported = error->message[0];
	autoput json_object *state = state_to_json(file->api->panels);
	int r = state ? replace(file->path, json_text(state)) : -ENOMEM;

	/* An outdated state is worse than none, and removing it may make enough room. */
	if (r < 0 && unlink(file->path) == 0 && state)
		r = replace(file->path, json_text(state));
	file->changed = false;
	*error = (struct error){ 0 };
	if (r == 0)
		return;
	error_set(error, r, "cannot write %s: %s", file->path, strerror(-r));
	if (!reported)
		log_write(&file->log, LOG_WARNING, "%s; layers would not outlast a restart",
			  error->message);
	save_later(file, RETRY_DELAY_US);
}

static int on_timer(sd_event_source *source, uint64_t time, void *userdata)
{
	(void)source;
	(void)time;
	save(userdata);
	return 0;
}

static void hear(struct listener *listener, const struct event *event)
{
	struct state_file *file = container_of(listener, struct state_file, listener);

	if ((event->kind == EVENT_CONTENT || event->kind == EVENT_RELOAD) && !file->changed)
		save_later(file, SAVE_DELAY_US);
}

static int restore(const struct state_file *file, struct error *error)
{
	autofree char *text = NULL;
	size_t size;
	const int r = file_read(file->path, SIZE_LIMIT, &text, &size, error);

	if (r < 0)
		return r == -ENOENT ? 0 : r;

	autoput json_object *state = NULL;
	struct error fault;

	if (json_parse(text, size, JSON_TOKENER_DEFAULT_DEPTH, &state, &fault) < 0)
		return error_set(error, -EINVAL, "it is damaged: it is %s", fault.message);
	return state_from_json(file->api->panels, state, error);
}

int state_file_start(struct state_file *file, struct api *api, const char *socket_path)
{
	struct panels *panels = api->panels;
	const char *folder = getenv("RUNTIME_DIRECTORY");
	struct error error;

	*file = (struct state_file){ .api = api, .listener.hear = hear };
	list_append(&panels->context.listeners, &file->listener.link);
	/* systemd lists several folders with colons. */
	if ((folder ? asprintf(&file->path, "%.*s/state.json", (int)strcspn(folder, ":"), folder)
		    : asprintf(&file->path, "%s.state", socket_path)) < 0) {
		file->path = NULL;
		return -ENOMEM;
	}
	if (restore(file, &error) < 0)
		log_warning("skipped the saved state in %s: %s", file->path, error.message);
	return sd_event_add_time(panels->context.loop, &file->timer, CLOCK_MONOTONIC, NEVER,
				 SAVE_DELAY_US / 10, on_timer, file);
}

void state_file_stop(struct state_file *file)
{
	if (!file->api)
		return;
	for (size_t i = 0; i < file->api->panels->count; i++)
		file->changed |= file->api->panels->panel[i]->dirty;
	/* Without a change the file is left alone, since it may belong to a successor by now. */
	if (file->timer && file->changed)
		save(file);
	list_remove(&file->listener.link);
	sd_event_source_disable_unref(file->timer);
	free(file->path);
}
