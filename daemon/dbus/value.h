/* SPDX-License-Identifier: MIT */
#pragma once

/* Converts between D-Bus values and the JSON that methods take and give. */

#include <systemd/sd-bus.h>

#include "methods/call.h"

/*
 * Returns a copy that the caller frees, or NULL. It has U+FFFD in place of malformed bytes and of
 * Unicode's noncharacters, since sd-bus neither sends nor reads a message that holds one.
 */
char *dbus_text(const char *text);

/* Reads the next value. The object path "/" stands for null, which D-Bus lacks. */
json_object *dbus_read(struct call *call, sd_bus_message *message);

/* `type` is one of b, s, u, t, x, d, a{sv}, or an array of these. NULL counts as empty. */
int dbus_append(sd_bus_message *message, const char *type, json_object *value);
