/* SPDX-License-Identifier: MIT */
#include "client/mqtt/entities.h"

#include <stdio.h>

#include "build-config.h"

/*
 * Templates turn Home Assistant's commands into the parameters of "set", and read the state topic,
 * so it needs no topics of its own. Names are safe inside them, since they have no quotes or
 * braces.
 */

/* Home Assistant calls a panel a device, and its fields, icons, bars and keys entities. */
struct device {
	struct broker *broker;
	const struct panel *panel;
	json_object *topics;
};

char *entity_topic(char topic[TOPIC_SIZE], const struct settings *settings, const char *component,
		   const char *object)
{
	char node_id[PREFIX_SIZE + NODE_SIZE];

	snprintf(node_id, sizeof(node_id), "%s_%s", settings->prefix, settings->node);
	for (char *at = node_id; *(at += strspn(at, NAME_CHARACTERS));)
		*at = '_';
	snprintf(topic, TOPIC_SIZE, "%s/%s/%s/%s/config", settings->discovery_prefix, component,
		 node_id, object);
	return topic;
}

static PRINTF_LIKE(3, 4) void add_text(json_object *object, const char *key, const char *format,
				       ...)
{
	char text[TOPIC_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);
	json_add_string(object, key, text);
}

static void add_topic(const struct device *device, json_object *object, const char *key,
		      const char *leaf)
{
	char topic[TOPIC_SIZE];

	json_add_string(object, key,
			node_topic(topic, device->broker->settings, device->panel->name, leaf));
}

/* An entity is available while this program is connected and its panel is online. */
static void add_availability(const struct device *device, json_object *config)
{
	json_object *list = json_add(config, "availability", json_object_new_array());
	json_object *node = json_append(list, json_object_new_object());
	json_object *panel = json_append(list, json_object_new_object());
	char topic[TOPIC_SIZE];

	json_add_string(node, "topic", node_topic(topic, device->broker->settings, NULL, "status"));
	add_topic(device, panel, "topic", "state");
	json_add_string(panel, "value_template",
			"{{ 'online' if value_json.online else 'offline' }}");
	json_add_string(config, "availability_mode", "all");
}

#define OBJECT_SIZE (3 * NAME_SIZE)

/* A hyphen escapes the panel's own underscores, so that no two pairs of names give one result. */
static void join_names(char object[OBJECT_SIZE], const char *panel, const char *name)
{
	size_t used = 0;

	for (; *panel; panel++) {
		if (*panel == '_' || *panel == '-')
			object[used++] = '-';
		object[used++] = *panel;
	}
	snprintf(object + used, OBJECT_SIZE - used, "_%s", name);
}

/* Takes ownership of `config`, completes it with what every entity has, and publishes it. */
static void finish(const struct device *device, json_object *config, const char *component,
		   const char *name)
{
	const struct settings *settings = device->broker->settings;
	const char *panel = device->panel->name;
	json_object *about = json_add(config, "device", json_object_new_object());
	json_object *origin = json_add(config, "origin", json_object_new_object());
	char object[OBJECT_SIZE];
	char topic[TOPIC_SIZE];

	json_add_string(config, "name", name);
	add_text(config, "unique_id", "%s/%s/%s/%s/%s", settings->prefix, settings->node, panel,
		 component, name);
	add_text(about, "identifiers", "%s/%s/%s", settings->prefix, settings->node, panel);
	add_text(about, "name", "%s %s", settings->node, panel);
	json_add_string(about, "model", segpanel_layout_chip(device->panel->layout));
	json_add_string(origin, "name", "segpanel-mqtt");
	json_add_string(origin, "sw_version", SEGPANEL_VERSION);
	add_availability(device, config);
	join_names(object, panel, name);
	entity_topic(topic, settings, component, object);
	if (config && json_add_null(device->topics, topic))
		broker_publish(device->broker, topic, json_text(config), true);
	json_object_put(config);
}

static json_object *new_control(const struct device *device)
{
	json_object *config = json_object_new_object();

	add_topic(device, config, "command_topic", "set");
	add_topic(device, config, "state_topic", "state");
	return config;
}

static void add_field(const struct device *device, const char *name)
{
	json_object *config = new_control(device);

	add_text(config, "command_template",
		 "{\"fields\": {\"%s\": {{ (value or none) | tojson }} } }", name);
	/* Home Assistant refuses a longer state. */
	add_text(config, "value_template", "{{ value_json.fields.get('%s', '')[:255] }}", name);
	finish(device, config, "text", name);
}

static void add_icon(const struct device *device, const char *name)
{
	json_object *config = new_control(device);

	add_text(config, "payload_on", "{\"icons\":{\"%s\":true}}", name);
	add_text(config, "payload_off", "{\"icons\":{\"%s\":false}}", name);
	add_text(config, "value_template", "{{ 'ON' if value_json.icons.get('%s') else 'OFF' }}",
		 name);
	json_add_string(config, "state_on", "ON");
	json_add_string(config, "state_off", "OFF");
	finish(device, config, "switch", name);
}

static void add_bar(const struct device *device, const char *name)
{
	json_object *config = new_control(device);

	add_text(config, "command_template", "{\"bars\": {\"%s\": {{ value }} } }", name);
	add_text(config, "value_template", "{{ value_json.bars.get('%s', 0) }}", name);
	json_add_int(config, "min", 0);
	json_add_int(config, "max", 100);
	json_add_string(config, "unit_of_measurement", "%");
	finish(device, config, "number", name);
}

static void add_key(const struct device *device, const char *name)
{
	json_object *config = json_object_new_object();
	json_object *types = json_add(config, "event_types", json_object_new_array());

	for (const char *const *action = action_words; *action; action++)
		json_append_string(types, *action);
	add_topic(device, config, "state_topic", "key");
	/* Home Assistant ignores the empty result that another key gives. */
	add_text(config, "value_template",
		 "{%% if value_json.key == '%s' %%}{\"event_type\": \"{{ value_json.action "
		 "}}\"}{%% endif %%}",
		 name);
	json_add_string(config, "device_class", "button");
	finish(device, config, "event", name);
}

/* Home Assistant's brightness runs from 1 to 255, and its 0 means off. */
static void add_light(const struct device *device)
{
	json_object *config = new_control(device);
	const bool dims = segpanel_layout_brightness_levels(device->panel->layout) > 0;

	json_add_string(config, "schema", "template");
	add_text(config, "command_on_template", "{\"power\": true%s}",
		 dims ? "{% if brightness is defined %}, \"brightness\": {{ (brightness / 2.55) | "
			"round | int }}{% endif %}"
		      : "");
	json_add_string(config, "command_off_template", "{\"power\": false}");
	json_add_string(config, "state_template", "{{ 'on' if value_json.power else 'off' }}");
	json_add_string(config, "brightness_template",
			dims ? "{{ (value_json.brightness * 2.55) | round | int or 1 }}" : NULL);
	finish(device, config, "light", "display");
}

/* A message stays long enough to scroll past at the usual 300 ms a character. */
static void add_notify(const struct device *device)
{
	json_object *config = json_object_new_object();

	add_topic(device, config, "command_topic", "set");
	json_add_string(
		config, "command_template",
		"{\"text\": {{ value | tojson }}, \"for_ms\": {{ 3000 + 300 * value | length }} }");
	finish(device, config, "notify", "message");
}

void entities_publish(struct broker *broker, const struct panel *panel, json_object *topics)
{
	static void (*const adders[])(const struct device *, const char *) = { add_field, add_icon,
									       add_bar };
	const struct device device = { broker, panel, topics };
	const struct segpanel_key *key;
	const char *name;

	add_light(&device);
	if (panel_element(panel, ELEMENT_FIELD, 0))
		add_notify(&device);
	for (enum element_kind kind = 0; kind < ARRAY_SIZE(adders); kind++)
		for (size_t i = 0; (name = panel_element(panel, kind, i)); i++)
			adders[kind](&device, name);
	for (size_t i = 0; (key = segpanel_layout_key(panel->layout, i)); i++)
		add_key(&device, segpanel_key_name(key));
}
