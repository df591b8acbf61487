/* SPDX-License-Identifier: MIT */
#pragma once

/* The settings come from the configuration file, which segpanel-mqtt(1) describes. */

#include "common/ini.h"
#include "common/name.h"
#include "common/protocol.h"

#define GROUPS_MAX 32
#define SHOWS_MAX 256
#define NODE_SIZE 64
#define PREFIX_SIZE 128
/* This holds any topic that is made of a prefix, a node and names. */
#define TOPIC_SIZE 512

/* This is one [show] section. A string whose key is missing is NULL, and a number 0 or -1. */
struct show_settings {
	const char *name;
	const char *topic;
	const char *member;
	const char *panel;
	enum element_kind kind;
	const char *element;
	const char *unit;
	int precision;
	int priority;
	uint32_t stale_ms;
	uint32_t turn_ms;
};

struct settings {
	/* The file owns all the const strings. */
	struct ini_file file;

	const char *host;
	int port;
	int keepalive_s;
	const char *username;
	bool tls;
	char *password_file;
	char *ca_file;
	char *cert_file;
	char *key_file;

	const char *prefix;
	char node[NODE_SIZE];
	const char *groups[GROUPS_MAX];
	size_t group_count;
	bool discovery;
	const char *discovery_prefix;

	const char *layer;
	int priority;
	bool other_layers;

	struct show_settings *shows;
	size_t show_count;
};

/* Call settings_clear() afterwards, whether or not the report has problems. */
void settings_load(struct settings *settings, const char *path, struct report *report);
void settings_clear(struct settings *settings);

/* Reads the first line of the password file. The caller owns `*password`. */
int password_read(const char *path, char **password, struct error *error);
