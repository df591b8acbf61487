/* SPDX-License-Identifier: MIT */
#include "client/mqtt/settings.h"

#include <errno.h>
#include <limits.h>
#include <mosquitto.h>
#include <stdio.h>

#include "common/section.h"
#include "common/text_file.h"

#define PORT_PLAIN 1883
#define PORT_TLS 8883
#define PASSWORD_CREDENTIAL "segpanel-mqtt.password"
#define PASSWORD_MAX 65535
/* This leaves room for "-show-256" in a layer's name. */
#define LAYER_LENGTH_MAX 22

#define bad_key(section, key, ...)                                                                 \
	report_add((section)->file->report, (section)->file->path, line_of(section, key),          \
		   __VA_ARGS__)

static unsigned line_of(const struct section *section, const char *key)
{
	const struct ini_entry *entry = ini_find(section->ini, key);

	return entry ? entry->line : section->ini->line;
}

/* An empty value counts as a missing one. */
static const char *read_text(struct section *section, const char *key, const char *fallback)
{
	const char *text = section_text(section, key, fallback);

	return text && *text ? text : fallback;
}

static const char *read_prefix(struct section *section, const char *key, const char *fallback)
{
	const char *prefix = read_text(section, key, fallback);

	if (strlen(prefix) >= PREFIX_SIZE || strpbrk(prefix, "+#") ||
	    prefix[strlen(prefix) - 1] == '/')
		bad_key(section, key,
			"%s is a topic of under %d bytes, with no + or # and no / at its end", key,
			PREFIX_SIZE);
	return prefix;
}

static char *find_credential(const char *name)
{
	const char *folder = getenv("CREDENTIALS_DIRECTORY");
	char path[PATH_MAX];

	if (!folder || !*folder)
		return NULL;
	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return access(path, F_OK) == 0 ? strdup(path) : NULL;
}

/* A relative name is a systemd credential if there is one, or else lies beside the file. */
static char *read_path(struct section *section, const char *key)
{
	const char *name = section_text(section, key, NULL);
	const char *config = section->file->path;
	const char *slash = strrchr(config, '/');

	if (!name)
		return NULL;

	char *path = *name == '/' ? strdup(name) : find_credential(name);

	if (!path &&
	    asprintf(&path, "%.*s%s", slash ? (int)(slash + 1 - config) : 0, config, name) < 0)
		path = NULL;
	if (!path || access(path, R_OK) < 0)
		bad_key(section, key, "cannot read the %s: %s", key, strerror(errno));
	return path;
}

int password_read(const char *path, char **password, struct error *error)
{
	autofree char *bytes = NULL;
	size_t size;
	const int r = file_read(path, PASSWORD_MAX, &bytes, &size, error);

	if (r < 0)
		return r;

	/* Editors add a byte-order mark and a line end. All else belongs to the password. */
	const char *start = strncmp(bytes, "\xef\xbb\xbf", 3) == 0 ? bytes + 3 : bytes;

	if (strlen(bytes) != size)
		return error_set(error, -EINVAL, "it is not UTF-8 text");
	if (strcspn(start, "\r\n") == 0)
		return error_set(error, -EINVAL, "its first line is empty");
	*password = strndup(start, strcspn(start, "\r\n"));
	return *password ? 0 : error_set(error, -ENOMEM, "out of memory");
}

static void read_login(struct settings *settings, struct section *section)
{
	autofree char *password = NULL;
	struct error error;

	settings->username = read_text(section, "username", NULL);
	settings->password_file = read_path(section, "password_file");
	if (settings->username && !settings->password_file)
		settings->password_file = find_credential(PASSWORD_CREDENTIAL);
	if (!settings->password_file || access(settings->password_file, R_OK) < 0)
		return;
	if (!settings->username)
		bad_key(section, "password_file", "a password needs a username");
	else if (password_read(settings->password_file, &password, &error) < 0)
		bad_key(section, "password_file", "cannot use the password file: %s",
			error.message);
}

static void read_address(struct settings *settings, struct section *section)
{
	settings->host = section_required(section, "host");
	settings->port = section_integer(section, "port", 1, UINT16_MAX, 0);
	settings->ca_file = read_path(section, "ca_file");
	settings->cert_file = read_path(section, "cert_file");
	settings->key_file = read_path(section, "key_file");

	const bool has_files = settings->ca_file || settings->cert_file;
	const char *colon = settings->host ? strchr(settings->host, ':') : NULL;
	const uint32_t keepalive_ms = section_time(section, "keepalive", 5000, 60000);

	settings->tls = section_bool(section, "tls", has_files || settings->port == PORT_TLS);
	settings->keepalive_s = (int)min_u64(keepalive_ms / 1000, UINT16_MAX);
	if (!settings->port)
		settings->port = settings->tls ? PORT_TLS : PORT_PLAIN;
	/* An IPv6 address has two colons at least. */
	if (settings->host && (!*settings->host || strpbrk(settings->host, "/@[ ") ||
			       (colon && !strchr(colon + 1, ':'))))
		bad_key(section, "host",
			"host is a bare name or address; port, tls and username are keys of their "
			"own");
	if (has_files && !settings->tls)
		bad_key(section, "tls", "certificates have no use with tls = no");
	if (!settings->cert_file != !settings->key_file)
		bad_key(section, "cert_file", "cert_file and key_file go together");
}

static bool is_level(const char *name)
{
	const size_t length = strspn(name, NAME_CHARACTERS);

	return length > 0 && length < NODE_SIZE && name[length] == '\0';
}

static void read_identity(struct settings *settings, struct section *section)
{
	char host_name[256] = "";

	gethostname(host_name, sizeof(host_name) - 1);
	host_name[strcspn(host_name, ".")] = '\0';

	const char *node = section_text(section, "node", host_name);

	if (!is_level(node) || streq(node, "group"))
		bad_key(section, "node",
			"the node cannot be called \"%s\"; set node to 1 to 63 letters, digits, "
			"hyphens or underscores, other than \"group\"",
			node);
	snprintf(settings->node, sizeof(settings->node), "%s", node);
	settings->prefix = read_prefix(section, "prefix", "segpanel");

	char *rest = section_text(section, "groups", NULL) ? ini_find(section->ini, "groups")->value
							   : NULL;

	for (const char *group; rest && (group = ini_next_word(&rest));) {
		if (is_level(group) && settings->group_count < GROUPS_MAX)
			settings->groups[settings->group_count++] = group;
		else
			bad_key(section, "groups",
				"cannot join \"%s\"; groups is up to %d names of letters, digits, "
				"hyphens or underscores",
				group, GROUPS_MAX);
	}
}

static void read_general(struct settings *settings, struct section *section)
{
	read_address(settings, section);
	read_login(settings, section);
	read_identity(settings, section);
	settings->discovery = section_bool(section, "discovery", true);
	settings->discovery_prefix = read_prefix(section, "discovery_prefix", "homeassistant");
	settings->layer = section_name(section, "layer", "mqtt");
	/* Readings lie one below it, and passing messages one above. */
	settings->priority =
		section_integer(section, "priority", 1 - PRIORITY_MAX, PRIORITY_MAX - 1, 0);
	settings->other_layers = section_bool(section, "other_layers", false);
	if (strlen(settings->layer) > LAYER_LENGTH_MAX)
		bad_key(section, "layer", "layer has %d characters at most", LAYER_LENGTH_MAX);
}

static void read_show(struct show_settings *show, struct section *section, int priority)
{
	*show = (struct show_settings){ .name = section->ini->name, .precision = -1 };
	show->topic = section_required(section, "topic");
	show->member = read_text(section, "member", NULL);
	show->panel = section_name(section, "panel", NULL);
	show->priority =
		section_integer(section, "priority", -PRIORITY_MAX, PRIORITY_MAX, priority);
	show->stale_ms = section_time(section, "stale_after", 10, 0);
	if (show->topic && (!*show->topic || mosquitto_sub_topic_check(show->topic) ||
			    mosquitto_validate_utf8(show->topic, (int)strlen(show->topic))))
		bad_key(section, "topic", "\"%s\" is not an MQTT topic", show->topic);
	for (enum element_kind kind = 0; element_words[kind]; kind++) {
		const char *name = section_name(section, element_words[kind], NULL);

		if (name && show->element)
			bad_key(section, element_words[kind],
				"give only one of field, icon and bar");
		if (name) {
			show->kind = kind;
			show->element = name;
		}
	}
	if (show->kind != ELEMENT_FIELD)
		return;
	show->unit = read_text(section, "unit", NULL);
	show->precision = section_integer(section, "precision", 0, PRECISION_MAX, -1);
	show->turn_ms = section_time(section, "for", 10, 5000);
}

static void read_sections(struct settings *settings)
{
	const struct ini_file *file = &settings->file;
	struct section general = { .file = file };

	/* This goes first, wherever it stands, since the others take their priority from it. */
	for (size_t i = 0; i < file->count && !general.ini; i++)
		if (strcaseeq(file->sections[i].kind, "mqtt"))
			general.ini = &file->sections[i];
	if (general.ini) {
		read_general(settings, &general);
		section_finish(&general);
	} else {
		report_add(file->report, file->path, 0,
			   "there is no [mqtt] section to name the broker");
	}
	for (size_t i = 0; i < file->count; i++) {
		struct section section = { .file = file, .ini = &file->sections[i] };

		if (strcaseeq(section.ini->kind, "show") && settings->show_count < SHOWS_MAX) {
			read_show(&settings->shows[settings->show_count++], &section,
				  settings->priority - 1);
			section_finish(&section);
		} else if (section.ini != general.ini) {
			ini_problem(file, section.ini,
				    "the file takes one [mqtt] and up to %d of [show NAME]",
				    SHOWS_MAX);
		}
	}
}

void settings_load(struct settings *settings, const char *path, struct report *report)
{
	struct error error = { .message = "out of memory" };

	*settings = (struct settings){ .file = { .path = path, .report = report } };
	if (ini_file_read(&settings->file, &error) >= 0)
		settings->shows = calloc(settings->file.count + 1, sizeof(*settings->shows));
	if (settings->shows)
		read_sections(settings);
	else
		report_add(report, path, 0, "%s", error.message);
}

void settings_clear(struct settings *settings)
{
	free(settings->password_file);
	free(settings->ca_file);
	free(settings->cert_file);
	free(settings->key_file);
	free(settings->shows);
	ini_file_clear(&settings->file);
}
