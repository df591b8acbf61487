/* SPDX-License-Identifier: MIT */
#pragma once

/* This keeps the connection to the MQTT broker, and makes it again whenever it is lost. */

#include <mosquitto.h>
#include <poll.h>
#include <pthread.h>

#include "client/mqtt/settings.h"
#include "common/backoff.h"

enum broker_state {
	BROKER_WAITING,
	/* A thread is connecting, and has `client` and `cause` to itself until it is joined. */
	BROKER_DIALLING,
	BROKER_GREETING,
	BROKER_CONNECTED,
};

struct broker {
	const struct settings *settings;
	void (*on_connect)(struct broker *broker);
	void (*on_message)(struct broker *broker, const struct mosquitto_message *message);

	enum broker_state state;
	/* Each attempt has a client of its own, so that it reads the secrets afresh. */
	struct mosquitto *client;
	pthread_t dialler;
	int dialled_fd;
	bool dialled;
	/* This is the first reason that was given for the present attempt's failure. */
	struct error cause;
	struct error last_trouble;

	struct backoff backoff;
	uint64_t retry_at;
	uint64_t connected_at;
	uint64_t last_read;
	uint64_t last_write;
	unsigned received;
	/* This counts the bytes published since everything was last sent. */
	size_t backlog;
};

/* `settings` and the two handlers must be set. Returns false with errno set. */
bool broker_open(struct broker *broker);
void broker_close(struct broker *broker);

/* Sends what is queued, fills in what to wait for, and returns the latest time to run again. */
uint64_t broker_prepare(struct broker *broker, struct pollfd *watched);
void broker_run(struct broker *broker, short events);
/* Sends what is queued. It may end the connection, so the two handlers must not call it. */
void broker_flush(struct broker *broker);

/* Without a connection, the rest do nothing: nothing is kept to be sent late. */
void broker_subscribe(struct broker *broker, const char *filter);
/* Asks for the retained messages that match a filter, and for no later ones. */
void broker_peek(struct broker *broker, const char *filter);
void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain);
/* Publishes why a message for a panel was refused. */
void broker_refuse(struct broker *broker, const char *panel, const char *reason);

/* Writes PREFIX/NODE/PANEL/LEAF, or PREFIX/NODE/LEAF if `panel` is NULL, and returns it. */
char *node_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *panel,
		 const char *leaf);
