/* SPDX-License-Identifier: MIT */
#include "uinput/uinput.h"

#include <errno.h>
#include <libevdev/libevdev-uinput.h>
#include <stdio.h>

#include "timer.h"

#define RETRY_FIRST_US 500000
#define RETRY_LONGEST_US 60000000

struct keyboard {
	struct list link;
	char panel[NAME_SIZE];
	uint16_t code[KEYS_MAX];
	/* This is NULL while the device cannot be created. */
	struct libevdev_uinput *device;
	bool complained;
};

static struct keyboard *find(const struct uinput *uinput, const char *panel)
{
	list_for_each (struct keyboard, keyboard, &uinput->keyboards, link)
		if (streq(keyboard->panel, panel))
			return keyboard;
	return NULL;
}

static void destroy(struct keyboard *keyboard)
{
	libevdev_uinput_destroy(keyboard->device);
	list_remove(&keyboard->link);
	free(keyboard);
}

static bool still_fits(const struct keyboard *keyboard, const struct panel *panel)
{
	if (!panel || !panel->config->uinput || !streq(panel->config->name, keyboard->panel))
		return false;
	for (size_t key = 0; key < KEYS_MAX; key++)
		if (keyboard->code[key] != panel->config->keymap.key[key].code)
			return false;
	return true;
}

/* The device has no EV_REP, since the panel's own repeats are passed on. */
static int create_device(struct keyboard *keyboard)
{
	struct libevdev *template = libevdev_new();
	char name[NAME_SIZE + 16];

	if (!template)
		return -ENOMEM;
	snprintf(name, sizeof(name), "segpanel %s", keyboard->panel);
	libevdev_set_name(template, name);
	libevdev_set_id_bustype(template, BUS_HOST);
	libevdev_enable_event_type(template, EV_KEY);
	for (size_t key = 0; key < KEYS_MAX; key++)
		if (keyboard->code[key])
			libevdev_enable_event_code(template, EV_KEY, keyboard->code[key], NULL);

	const int r = libevdev_uinput_create_from_device(template, LIBEVDEV_UINPUT_OPEN_MANAGED,
							 &keyboard->device);

	libevdev_free(template);
	return r;
}

static bool provide(struct uinput *uinput, struct panel *panel)
{
	struct keyboard *keyboard = find(uinput, panel->config->name);

	if (!keyboard) {
		keyboard = calloc(1, sizeof(*keyboard));
		if (!keyboard)
			return false;
		snprintf(keyboard->panel, sizeof(keyboard->panel), "%s", panel->config->name);
		for (size_t key = 0; key < KEYS_MAX; key++)
			keyboard->code[key] = panel->config->keymap.key[key].code;
		list_append(&uinput->keyboards, &keyboard->link);
	}

	const int r = keyboard->device ? 0 : create_device(keyboard);

	if (r < 0 && !keyboard->complained)
		log_write(&panel->log, LOG_WARNING,
			  "no input device yet, as /dev/uinput cannot be used: %s; load the uinput "
			  "module, and start segpaneld with systemctl",
			  strerror(-r));
	keyboard->complained = r < 0;
	return r >= 0;
}

/* At boot the module, or the rule that gives us the node, may come later than we do. */
static void follow_panels(struct uinput *uinput)
{
	const struct panels *panels = uinput->panels;
	bool complete = true;

	list_for_each (struct keyboard, keyboard, &uinput->keyboards, link)
		if (!still_fits(keyboard, panels_find(panels, keyboard->panel)))
			destroy(keyboard);
	for (size_t i = 0; i < panels->count; i++)
		if (panels->panel[i]->config->uinput)
			complete &= provide(uinput, panels->panel[i]);
	if (complete) {
		uinput->retry.wait = 0;
		sd_event_source_set_enabled(uinput->retry_source, SD_EVENT_OFF);
	} else {
		timer_start(uinput->retry_source, backoff_next(&uinput->retry));
	}
}

static int on_retry(sd_event_source *source, uint64_t time, void *userdata)
{
	(void)source;
	(void)time;
	follow_panels(userdata);
	return 0;
}

static void pass_key(const struct keyboard *keyboard, struct key_event key)
{
	static const int values[] = {
		[KEY_ACTION_RELEASE] = 0,
		[KEY_ACTION_PRESS] = 1,
		[KEY_ACTION_REPEAT] = 2,
	};

	if (!keyboard || !keyboard->device || !keyboard->code[key.key] ||
	    key.action == KEY_ACTION_HOLD)
		return;
	libevdev_uinput_write_event(keyboard->device, EV_KEY, keyboard->code[key.key],
				    values[key.action]);
	libevdev_uinput_write_event(keyboard->device, EV_SYN, SYN_REPORT, 0);
}

static void hear(struct listener *listener, const struct event *event)
{
	struct uinput *uinput = container_of(listener, struct uinput, listener);

	if (event->kind == EVENT_KEY)
		pass_key(find(uinput, event->panel->config->name), event->key);
	else if (event->kind == EVENT_RELOAD)
		follow_panels(uinput);
}

int uinput_start(struct uinput *uinput, struct panels *panels)
{
	*uinput = (struct uinput){ .panels = panels,
				   .listener.hear = hear,
				   .retry = { RETRY_FIRST_US, RETRY_LONGEST_US, 0 } };
	list_init(&uinput->keyboards);
	list_append(&panels->context.listeners, &uinput->listener.link);

	const int r = sd_event_add_time(panels->context.loop, &uinput->retry_source,
					CLOCK_MONOTONIC, NEVER, 0, on_retry, uinput);

	if (r >= 0)
		follow_panels(uinput);
	return r;
}

void uinput_stop(struct uinput *uinput)
{
	if (!uinput->panels)
		return;
	list_for_each (struct keyboard, keyboard, &uinput->keyboards, link)
		destroy(keyboard);
	list_remove(&uinput->listener.link);
	sd_event_source_disable_unref(uinput->retry_source);
}
