/* SPDX-License-Identifier: MIT */
#include <sys/eventfd.h>

#include "common/protocol.h"
#include "lib/handle.h"

/* Events pile up only while a caller makes calls and never asks for them. */
#define QUEUE_MAX 1024
#define CONNECTION_EVENTS (SEGPANEL_EVENT_DISCONNECTED | SEGPANEL_EVENT_RECONNECTED)

enum segpanel_event_type sp_event_type(const char *word)
{
	/* These are in the order of event_words. */
	static const enum segpanel_event_type types[] = {
		SEGPANEL_EVENT_KEY,  SEGPANEL_EVENT_STATE,  SEGPANEL_EVENT_FRAME,
		SEGPANEL_EVENT_TICK, SEGPANEL_EVENT_RELOAD, SEGPANEL_EVENT_COUNTDOWN,
	};
	const size_t place = (size_t)word_find(event_words, word);

	if (streq(word, "lost"))
		return SEGPANEL_EVENT_LOST;
	return place < ARRAY_SIZE(types) ? types[place] : 0;
}

void sp_update_readiness(struct segpanel *sp)
{
	const bool ready = sp->queued || sp->lost || sp_is_gone_for_good(sp);
	eventfd_t ignored;

	if (ready && !sp->ready)
		eventfd_write(sp->ready_fd, 1);
	if (!ready && sp->ready)
		eventfd_read(sp->ready_fd, &ignored);
	sp->ready = ready;
}

static bool append(struct segpanel *sp, enum segpanel_event_type type, json_object *params)
{
	struct segpanel_event *event = calloc(1, sizeof(*event));

	if (!event)
		return false;
	event->type = type;
	event->params = json_object_get(params);
	list_append(&sp->queue, &event->link);
	sp->queued++;
	return true;
}

static struct segpanel_event *take_out(struct segpanel *sp, struct list *link)
{
	list_remove(link);
	sp->queued--;
	return container_of(link, struct segpanel_event, link);
}

static void free_event(struct segpanel_event *event)
{
	if (event)
		json_object_put(event->params);
	free(event);
}

/* Marks the place where events are missing. */
static void append_lost(struct segpanel *sp)
{
	autoput json_object *params = sp->lost ? json_object_new_object() : NULL;

	if (json_add_count(params, "count", sp->lost) && append(sp, SEGPANEL_EVENT_LOST, params))
		sp->lost = 0;
}

/*
 * A full queue still takes DISCONNECTED and RECONNECTED. They alternate, so once there are as many
 * again, a new one cancels the last: that bounds the memory and leaves the final state right.
 */
void sp_queue_add(struct segpanel *sp, enum segpanel_event_type type, json_object *params)
{
	const bool has_room = sp->queued < QUEUE_MAX;

	if (has_room)
		append_lost(sp);
	if (type & CONNECTION_EVENTS && sp->queued >= 2 * QUEUE_MAX)
		free_event(take_out(sp, sp->queue.previous));
	else if (!(has_room || type & CONNECTION_EVENTS) || !append(sp, type, params))
		sp->lost += type == SEGPANEL_EVENT_LOST ? sp_count(params, "count") : 1;
	sp_update_readiness(sp);
}

bool sp_queue_deliver(struct segpanel *sp)
{
	if (!sp->queued)
		append_lost(sp);
	free_event(sp->delivered);
	sp->delivered = sp->queued ? take_out(sp, sp->queue.next) : NULL;
	return sp->delivered;
}
