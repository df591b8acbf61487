/* SPDX-License-Identifier: MIT */
#include "client/mqtt/broker.h"

#include <errno.h>
#include <netdb.h>
#include <sys/eventfd.h>

#include "client/program.h"

#define RETRY_FIRST (500 * NS_PER_MS)
#define RETRY_LONGEST (60 * NS_PER_S)
/* A shorter connection counts as a failure, or two nodes of one name would fight at full speed. */
#define STEADY_AFTER (10 * NS_PER_S)
#define BACKLOG_MAX (4 * 1024 * 1024)
/* A flood is read this many messages at a time, so that keys and timers still get their turn. */
#define MESSAGES_AT_ONCE 1024
#define SYSTEM_CERTIFICATES "/etc/ssl/certs"
#define SUBSCRIPTION_REFUSED 0x80

char *node_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *panel,
		 const char *leaf)
{
	snprintf(topic, TOPIC_SIZE, "%s/%s/%s%s%s", settings->prefix, settings->node,
		 panel ? panel : "", panel ? "/" : "", leaf);
	return topic;
}

static void note_cause(struct broker *broker, const char *cause)
{
	if (!*broker->cause.message)
		error_set(&broker->cause, 0, "%s", cause);
}

/* Takes a result of libmosquitto, and returns whether it is a success. */
static bool succeeded(struct broker *broker, int result)
{
	if (result == MOSQ_ERR_EAI)
		note_cause(broker, gai_strerror(errno));
	else if (result == MOSQ_ERR_KEEPALIVE)
		note_cause(broker, "it does not answer");
	else if (result != MOSQ_ERR_SUCCESS)
		note_cause(broker, mosquitto_strerror(result));
	return result == MOSQ_ERR_SUCCESS;
}

static void lose(struct broker *broker)
{
	const struct settings *settings = broker->settings;
	const uint64_t now = monotonic_ns();
	const bool was_connected = broker->state == BROKER_CONNECTED;
	const bool was_steady = was_connected && now - broker->connected_at >= STEADY_AFTER;

	if (is_news(&broker->last_trouble, broker->cause.message))
		notice("%s the broker %s port %d: %s", was_connected ? "lost" : "cannot connect to",
		       settings->host, settings->port, broker->cause.message);
	if (was_connected && !was_steady && broker->backoff.wait >= STEADY_AFTER)
		notice("connections keep ending early; is another node called %s?", settings->node);
	if (was_steady)
		broker->backoff.wait = 0;
	mosquitto_destroy(take(broker->client));
	broker->state = BROKER_WAITING;
	broker->retry_at = now + backoff_jitter(backoff_next(&broker->backoff));
}

/* Only the log says what was wrong with a certificate. */
static void on_log(struct mosquitto *client, void *broker, int level, const char *text)
{
	(void)client;
	if (level == MOSQ_LOG_ERR)
		note_cause(broker, text);
}

static void on_connect(struct mosquitto *client, void *context, int refusal)
{
	struct broker *broker = context;
	char topic[TOPIC_SIZE];

	(void)client;
	if (refusal) {
		note_cause(broker, mosquitto_connack_string(refusal));
		return;
	}
	notice("connected to the broker as node %s", broker->settings->node);
	broker->state = BROKER_CONNECTED;
	broker->connected_at = monotonic_ns();
	broker->last_trouble = (struct error){ 0 };
	broker->on_connect(broker);
	/* This goes last, so that whoever sees it can count on the subscriptions. */
	broker_publish(broker, node_topic(topic, broker->settings, NULL, "status"), "online", true);
	errno = 0;
}

static void on_subscribe(struct mosquitto *client, void *broker, int id, int count,
			 const int *granted)
{
	(void)client, (void)broker, (void)id;
	if (count > 0 && granted[0] == SUBSCRIPTION_REFUSED)
		notice("the broker refused a subscription; check what it allows this node");
}

static void on_message(struct mosquitto *client, void *context,
		       const struct mosquitto_message *message)
{
	struct broker *broker = context;

	(void)client;
	broker->received++;
	broker->on_message(broker, message);
	/* After an EAGAIN of ours, libmosquitto would leave the rest of a TLS record unread. */
	errno = 0;
}

/* Without this, OpenSSL would ask the terminal for the passphrase of a key. */
/* NOLINTNEXTLINE(readability-non-const-parameter): libmosquitto gives the type */
static int no_passphrase(char *buffer, int size, int writing, void *context)
{
	(void)buffer, (void)size, (void)writing, (void)context;
	return 0;
}

static bool make_client(struct broker *broker)
{
	const struct settings *settings = broker->settings;
	autofree char *password = NULL;
	char text[TOPIC_SIZE];

	if (settings->password_file &&
	    password_read(settings->password_file, &password, &broker->cause) < 0) {
		error_prefix(&broker->cause, "cannot use the password file: ");
		return false;
	}
	snprintf(text, sizeof(text), "%s-%s", settings->prefix, settings->node);

	struct mosquitto *client = mosquitto_new(text, true, broker);

	if (!client)
		return succeeded(broker, MOSQ_ERR_ERRNO);
	broker->client = client;
	/* This makes it write only when asked, so that `last_write` misses nothing. */
	mosquitto_threaded_set(client, true);
	mosquitto_int_option(client, MOSQ_OPT_TCP_NODELAY, 1);
	mosquitto_log_callback_set(client, on_log);
	mosquitto_connect_callback_set(client, on_connect);
	mosquitto_subscribe_callback_set(client, on_subscribe);
	mosquitto_message_callback_set(client, on_message);
	node_topic(text, settings, NULL, "status");
	return succeeded(broker, mosquitto_will_set(client, text, (int)strlen("offline"), "offline",
						    0, true)) &&
	       succeeded(broker, mosquitto_username_pw_set(client, settings->username, password)) &&
	       (!settings->tls ||
		succeeded(broker, mosquitto_tls_set(client, settings->ca_file,
						    settings->ca_file ? NULL : SYSTEM_CERTIFICATES,
						    settings->cert_file, settings->key_file,
						    no_passphrase)));
}

/*
 * Looking up a name and connecting can take minutes, during which readings must still go stale.
 * mosquitto_connect_async() blocks on the look-up too, and tries only a name's first address.
 */
static void *dial(void *context)
{
	struct broker *broker = context;
	const struct settings *settings = broker->settings;

	broker->dialled =
		succeeded(broker, mosquitto_connect(broker->client, settings->host, settings->port,
						    settings->keepalive_s));
	eventfd_write(broker->dialled_fd, 1);
	return NULL;
}

static void start_dialling(struct broker *broker)
{
	broker->cause = (struct error){ 0 };
	broker->backlog = 0;
	if (make_client(broker) && pthread_create(&broker->dialler, NULL, dial, broker) == 0) {
		broker->state = BROKER_DIALLING;
		return;
	}
	note_cause(broker, "cannot start a thread");
	lose(broker);
}

static void finish_dialling(struct broker *broker)
{
	eventfd_t ignored;

	eventfd_read(broker->dialled_fd, &ignored);
	pthread_join(broker->dialler, NULL);
	broker->state = BROKER_GREETING;
	broker->last_read = broker->last_write = monotonic_ns();
	if (!broker->dialled)
		lose(broker);
}

/* libmosquitto pings, or gives up, once either direction has been silent for a keep-alive. */
static uint64_t keepalive_due(const struct broker *broker)
{
	return min_u64(broker->last_read, broker->last_write) +
	       (uint64_t)broker->settings->keepalive_s * NS_PER_S;
}

static bool read_messages(struct broker *broker, short events)
{
	for (unsigned count = broker->received = 0;
	     count == broker->received && count < MESSAGES_AT_ONCE; count++)
		if (!succeeded(broker, mosquitto_loop_read(broker->client, 1)))
			return false;
	broker->last_read = monotonic_ns();
	/* libmosquitto 2.0.11 takes a reset during the TLS handshake for "try again". */
	return broker->received || !(events & (POLLERR | POLLHUP)) ||
	       succeeded(broker, MOSQ_ERR_CONN_LOST);
}

static bool converse(struct broker *broker, short events)
{
	if (events & ~POLLOUT && !read_messages(broker, events))
		return false;
	if (broker->backlog > BACKLOG_MAX) {
		note_cause(broker, "it does not read what is sent to it");
		return false;
	}

	const bool was_due = monotonic_ns() >= keepalive_due(broker);

	if (!succeeded(broker, mosquitto_loop_misc(broker->client)))
		return false;
	if (was_due)
		broker->last_read = broker->last_write = monotonic_ns();
	return true;
}

void broker_run(struct broker *broker, short events)
{
	if (broker->state == BROKER_WAITING && monotonic_ns() >= broker->retry_at)
		start_dialling(broker);
	else if (broker->state == BROKER_DIALLING && events)
		finish_dialling(broker);
	else if (broker->state >= BROKER_GREETING && !converse(broker, events))
		lose(broker);
}

void broker_flush(struct broker *broker)
{
	if (broker->state < BROKER_GREETING || !mosquitto_want_write(broker->client))
		return;
	if (!succeeded(broker, mosquitto_loop_write(broker->client, 1)))
		lose(broker);
	else if (!mosquitto_want_write(broker->client))
		broker->backlog = 0;
	broker->last_write = monotonic_ns();
}

uint64_t broker_prepare(struct broker *broker, struct pollfd *watched)
{
	broker_flush(broker);
	*watched = (struct pollfd){ broker->dialled_fd, POLLIN, 0 };
	if (broker->state < BROKER_GREETING)
		return broker->state == BROKER_WAITING ? broker->retry_at : NEVER;
	watched->fd = mosquitto_socket(broker->client);
	if (mosquitto_want_write(broker->client))
		watched->events |= POLLOUT;
	return keepalive_due(broker);
}

void broker_subscribe(struct broker *broker, const char *filter)
{
	if (broker->state == BROKER_CONNECTED)
		mosquitto_subscribe(broker->client, NULL, filter, 0);
}

void broker_peek(struct broker *broker, const char *filter)
{
	broker_subscribe(broker, filter);
	if (broker->state == BROKER_CONNECTED)
		mosquitto_unsubscribe(broker->client, NULL, filter);
}

void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain)
{
	if (broker->state != BROKER_CONNECTED)
		return;
	broker->backlog += strlen(topic) + strlen(payload);
	mosquitto_publish(broker->client, NULL, topic, (int)strlen(payload), payload, 0, retain);
}

void broker_refuse(struct broker *broker, const char *panel, const char *reason)
{
	char topic[TOPIC_SIZE];

	broker_publish(broker, node_topic(topic, broker->settings, panel, "error"), reason, false);
}

bool broker_open(struct broker *broker)
{
	broker->backoff = (struct backoff){ RETRY_FIRST, RETRY_LONGEST, 0 };
	broker->dialled_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	return broker->dialled_fd >= 0 && mosquitto_lib_init() == MOSQ_ERR_SUCCESS;
}

void broker_close(struct broker *broker)
{
	/* The thread may take minutes, and exit() would tear OpenSSL down under it. */
	if (broker->state == BROKER_DIALLING)
		_exit(EXIT_SUCCESS);
	/* With no DISCONNECT first, the broker publishes the will. */
	mosquitto_destroy(broker->client);
	mosquitto_lib_cleanup();
	close(broker->dialled_fd);
}
