/* SPDX-License-Identifier: MIT */
#include "client/mqtt/discovery.h"

#include "client/mqtt/entities.h"

/* Every node hears Home Assistant's birth at once, so each waits for a random part of this. */
#define BIRTH_SPREAD (2 * NS_PER_S)

static char *birth_topic(char topic[TOPIC_SIZE], const struct settings *settings)
{
	snprintf(topic, TOPIC_SIZE, "%s/status", settings->discovery_prefix);
	return topic;
}

void discovery_run(struct discovery *discovery)
{
	struct broker *broker = discovery->broker;
	autoput json_object *topics = json_object_new_object();
	struct json_object_iter old;

	discovery->due = NEVER;
	if (!topics || !broker->settings->discovery || !discovery->panels->up ||
	    broker->state != BROKER_CONNECTED)
		return;
	list_for_each (struct panel, panel, &discovery->panels->list, link) {
		entities_publish(broker, panel, topics);
		broker_flush(broker);
	}
	json_object_object_foreachC (discovery->topics, old)
		if (!json_has(topics, old.key))
			broker_publish(broker, old.key, "", true);
	json_object_put(discovery->topics);
	discovery->topics = take(topics);
}

void discovery_greet(struct discovery *discovery)
{
	const struct settings *settings = discovery->broker->settings;
	char topic[TOPIC_SIZE];

	if (!settings->discovery)
		return;
	broker_subscribe(discovery->broker, birth_topic(topic, settings));
	broker_peek(discovery->broker, entity_topic(topic, settings, "+", "+"));
	discovery->due = 0;
}

void discovery_hear(struct discovery *discovery, const struct mosquitto_message *message)
{
	const struct settings *settings = discovery->broker->settings;
	char topic[TOPIC_SIZE];
	bool is_entity = false;

	if (!message->payloadlen)
		return;
	if (!message->retain) {
		if (streq(message->topic, birth_topic(topic, settings)) &&
		    streq(message->payload, "online"))
			discovery->due = min_u64(discovery->due,
						 monotonic_ns() + backoff_jitter(BIRTH_SPREAD));
		return;
	}
	mosquitto_topic_matches_sub(entity_topic(topic, settings, "+", "+"), message->topic,
				    &is_entity);
	/* Only an entity that names this node's status is ours to withdraw. */
	if (is_entity && !json_has(discovery->topics, message->topic) &&
	    strstr(message->payload, node_topic(topic, settings, NULL, "status"))) {
		json_add_null(discovery->topics, message->topic);
		discovery->due = 0;
	}
}
