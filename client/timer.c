/* SPDX-License-Identifier: MIT */
#include "client/timer.h"

#include <inttypes.h>

#include "common/json_util.h"
#include "common/parse.h"

enum fate {
	FATE_RUNNING,
	FATE_FINISHED,
	FATE_GONE,
};

bool timer_is_steered(const struct invocation *in)
{
	return in->arg_count > 0 && word_index("pause resume", in->args[0]) >= 0;
}

int timer_steer(struct invocation *in, enum segpanel_timer timer)
{
	for (enum option_id id = 0; id < OPTIONS; id++)
		if (given(in, id) && !((GLOBAL_OPTIONS | TAKES(LAYER) | TAKES(FIELD)) >> id & 1))
			usage_error(in, "%s %s has no option --%s", in->command->name, in->args[0],
				    option_specs[id].name);
	return report(in, segpanel_pause(cli_connect(in), in->panel, in->options[OPTION_LAYER].text,
					 field_name(in), timer, strcaseeq(in->args[0], "pause")));
}

/* Searches the lists that `path` names, one inside the other. */
/* NOLINTNEXTLINE(misc-no-recursion): it ends with the path */
static const json_object *find_tag(const json_object *object, const char *const *path,
				   const char *tag)
{
	if (!*path)
		return streq(json_get_text(object, "tag"), tag) ? object : NULL;

	const json_object *list = json_get(object, *path);
	const json_object *found = NULL;

	for (size_t i = 0; !found && i < json_length(list); i++)
		found = find_tag(json_at(list, i), path + 1, tag);
	return found;
}

/* The status tells what events would have told while the daemon was away. */
static enum fate ask_fate(const struct invocation *in, const char *tag)
{
	static const char *const path[] = { "panels", "layers", "items", NULL };
	autofree char *text = NULL;

	/* If the daemon has gone again, its return brings another look. */
	if (segpanel_call(in->sp, "status", NULL, &text) < 0)
		return FATE_RUNNING;

	autoput json_object *status = json_tokener_parse(text);
	const json_object *item = find_tag(status, path, tag);

	if (!item)
		return FATE_GONE;
	return json_get_int(item, "time_ms") == 0 ? FATE_FINISHED : FATE_RUNNING;
}

static enum fate fate_after(const struct invocation *in, const struct segpanel_event *event,
			    const char *tag)
{
	const enum segpanel_event_type type = segpanel_event_get_type(event);

	if (type == SEGPANEL_EVENT_DISCONNECTED)
		return FATE_RUNNING;
	if (type != SEGPANEL_EVENT_COUNTDOWN)
		return ask_fate(in, tag);

	autoput json_object *params = json_tokener_parse(segpanel_event_json(event));

	if (!streq(json_get_text(params, "tag"), tag))
		return FATE_RUNNING;
	return segpanel_event_finished(event) ? FATE_FINISHED : FATE_GONE;
}

/* Unlike other bound content, a timer is not written again after a restart: it would be wrong. */
static int follow(const struct invocation *in, const char *tag, uint64_t end, int status)
{
	const struct segpanel_event *event;
	int r;

	segpanel_set_reconnect(in->sp, true);
	while ((r = segpanel_next_event(in->sp, ms_until(end), &event)) > 0) {
		const enum fate fate = fate_after(in, event, tag);

		if (fate == FATE_FINISHED && given(in, OPTION_WAIT))
			return STATUS_DONE;
		if (fate == FATE_GONE && monotonic_ns() < end)
			return failure("the %s was removed or replaced, or its panel is gone",
				       in->command->name);
	}
	return r < 0 ? report(in, r) : status;
}

int timer_show(struct invocation *in, enum segpanel_timer timer, uint32_t ms)
{
	const unsigned events = SEGPANEL_EVENT_COUNTDOWN | SEGPANEL_EVENT_RELOAD;
	const bool stays = given(in, OPTION_WAIT) || given(in, OPTION_BOUND);
	const uint64_t end = given(in, OPTION_WAIT) ? NEVER : deadline_of(in, OPTION_FOR);
	char tag[NAME_SIZE];

	field_style(in);
	snprintf(tag, sizeof(tag), "cli-%x-%" PRIx64, (unsigned)getpid(), monotonic_ns());
	segpanel_update_timer(in->update, field_name(in), timer, ms, stays ? tag : NULL);
	cli_connect(in);
	if (stays)
		report_or_exit(in, segpanel_subscribe(in->sp, NULL, events));

	const int status = report_or_exit(in, segpanel_apply(in->sp, in->panel, in->update));

	return stays ? follow(in, tag, end, status) : status;
}
