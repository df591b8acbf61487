/* SPDX-License-Identifier: MIT */
#include "client/mqtt/node.h"

#include <errno.h>
#include <signal.h>
#include <sys/signalfd.h>

#include "client/mqtt/discovery.h"
#include "client/mqtt/inbox.h"
#include "client/mqtt/shows.h"
#include "client/mqtt/state.h"

/* A stream of events is read this many at a time, so that the broker still gets its turn. */
#define EVENTS_AT_ONCE 256

struct node {
	struct broker broker;
	struct panels panels;
	struct inbox inbox;
	struct shows shows;
	struct states states;
	struct discovery discovery;
};

static char *group_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *group,
			 const char *leaf)
{
	snprintf(topic, TOPIC_SIZE, "%s/group/%s/%s", settings->prefix, group, leaf);
	return topic;
}

static void on_connect(struct broker *broker)
{
	struct node *node = container_of(broker, struct node, broker);
	const struct settings *settings = broker->settings;
	char topic[TOPIC_SIZE];

	/* Retained messages come in this order, so a node's own win over its groups'. */
	for (size_t i = 0; i < settings->group_count; i++) {
		broker_subscribe(broker, group_topic(topic, settings, settings->groups[i], "set"));
		broker_subscribe(broker,
				 group_topic(topic, settings, settings->groups[i], "text/set"));
	}
	broker_subscribe(broker, node_topic(topic, settings, "+", "set"));
	broker_subscribe(broker, node_topic(topic, settings, "+", "text/set"));
	for (size_t i = 0; i < settings->show_count; i++)
		broker_subscribe(broker, settings->shows[i].topic);
	states_greet(&node->states);
	discovery_greet(&node->discovery);
}

/* If `topic` is `start`, a name, a slash and a rest, this copies the name and returns the rest. */
static const char *split_topic(const char *topic, const char *start, char name[NODE_SIZE])
{
	if (strncmp(topic, start, strlen(start)) != 0)
		return NULL;
	topic += strlen(start);

	const int length = (int)strcspn(topic, "/");

	snprintf(name, NODE_SIZE, "%.*s", length, topic);
	return topic[length] ? topic + length + 1 : NULL;
}

static bool is_member(const struct settings *settings, const char *group)
{
	for (size_t i = 0; i < settings->group_count; i++)
		if (streq(settings->groups[i], group))
			return true;
	return false;
}

static void on_message(struct broker *broker, const struct mosquitto_message *message)
{
	struct node *node = container_of(broker, struct node, broker);
	const struct settings *settings = broker->settings;
	char start[TOPIC_SIZE];
	char name[NODE_SIZE];
	const char *leaf = split_topic(message->topic, node_topic(start, settings, NULL, ""), name);

	shows_hear(&node->shows, message);
	discovery_hear(&node->discovery, message);
	if (leaf && !name_valid(name))
		return;
	if (leaf && streq(leaf, "state") && message->retain && message->payloadlen)
		states_found(&node->states, name, message->payload);
	if (!leaf) {
		snprintf(start, sizeof(start), "%s/group/", settings->prefix);
		leaf = split_topic(message->topic, start, name);
		if (!leaf || !is_member(settings, name))
			return;
		*name = '\0';
	}
	if (streq(leaf, "set") || streq(leaf, "text/set"))
		inbox_add(&node->inbox, name, streq(leaf, "text/set"), message);
}

static void on_event(struct node *node, const struct segpanel_event *event)
{
	char topic[TOPIC_SIZE];

	switch (segpanel_event_get_type(event)) {
	case SEGPANEL_EVENT_KEY:
		node_topic(topic, node->broker.settings, segpanel_event_panel(event), "key");
		broker_publish(&node->broker, topic, segpanel_event_json(event), false);
		break;
	case SEGPANEL_EVENT_DISCONNECTED:
		panels_lose(&node->panels, segpanel_event_error(event));
		states_touch(&node->states);
		break;
	case SEGPANEL_EVENT_RECONNECTED:
	case SEGPANEL_EVENT_RELOAD:
	case SEGPANEL_EVENT_LOST:
		node->panels.refresh_at = 0;
		break;
	default:
		states_touch(&node->states);
		break;
	}
}

static void refresh(struct node *node)
{
	/* A panel that lives through a reload keeps its layers. */
	autoput json_object *intact = node->panels.up ? json_object_new_object() : NULL;

	list_for_each (struct panel, panel, &node->panels.list, link)
		json_add_null(intact, panel->name);
	states_touch(&node->states);
	if (!panels_refresh(&node->panels))
		return;
	list_for_each (struct panel, panel, &node->panels.list, link)
		if (!json_has(intact, panel->name))
			ledger_replay(&node->inbox.ledger, &node->panels, panel->name);
	shows_rewrite(&node->shows);
	node->discovery.due = 0;
}

/* Does all that is due, and returns when more will be. */
static uint64_t work(struct node *node, bool has_events)
{
	const struct segpanel_event *event;

	for (int i = 0; has_events && i < EVENTS_AT_ONCE &&
			segpanel_next_event(node->panels.sp, 0, &event) > 0;
	     i++)
		on_event(node, event);
	if (monotonic_ns() >= node->panels.refresh_at)
		refresh(node);

	const uint64_t now = monotonic_ns();

	/* A write can change the state without changing the frame. */
	if ((node->panels.up && inbox_deliver(&node->inbox)) || now >= node->shows.due)
		states_touch(&node->states);
	if (now >= node->shows.due)
		shows_run(&node->shows, now);
	if (now >= node->discovery.due)
		discovery_run(&node->discovery);
	if (now >= node->states.due)
		states_run(&node->states);
	return min_u64(min_u64(node->panels.refresh_at, node->shows.due),
		       min_u64(node->states.due, node->discovery.due));
}

static void loop(struct node *node, int signal_fd)
{
	struct pollfd watched[] = { { signal_fd, POLLIN, 0 },
				    { segpanel_fd(node->panels.sp), POLLIN, 0 },
				    { -1, 0, 0 } };

	while (!watched[0].revents) {
		broker_run(&node->broker, watched[2].revents);

		const uint64_t due = work(node, watched[1].revents);

		poll(watched, ARRAY_SIZE(watched),
		     ms_until(min_u64(due, broker_prepare(&node->broker, &watched[2]))));
	}
}

static int watch_signals(void)
{
	sigset_t signals;

	/* libmosquitto and OpenSSL write to their socket with write(). */
	signal(SIGPIPE, SIG_IGN);
	sigemptyset(&signals);
	sigaddset(&signals, SIGTERM);
	sigaddset(&signals, SIGINT);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	return signalfd(-1, &signals, SFD_CLOEXEC);
}

int node_run(const struct settings *settings, const char *socket)
{
	autoclose const int signal_fd = watch_signals();
	struct node node = {
		.broker = { .settings = settings,
			    .on_connect = on_connect,
			    .on_message = on_message },
		.states = { &node.broker, &node.panels, json_object_new_object(), NEVER },
		.discovery = { &node.broker, &node.panels, json_object_new_object(), NEVER },
	};
	const bool ready = panels_open(&node.panels, socket) && broker_open(&node.broker) &&
			   shows_init(&node.shows, &node.broker, &node.panels) && signal_fd >= 0 &&
			   node.states.published && node.discovery.topics;

	if (!ready)
		exit(failure("cannot start: %s", strerror(errno)));
	inbox_init(&node.inbox, &node.broker, &node.panels);
	loop(&node, signal_fd);
	broker_close(&node.broker);
	panels_close(&node.panels);
	inbox_clear(&node.inbox);
	shows_clear(&node.shows);
	json_object_put(node.states.published);
	json_object_put(node.discovery.topics);
	return STATUS_DONE;
}
