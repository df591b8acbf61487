/* SPDX-License-Identifier: MIT */
#pragma once

/* The socket and D-Bus call the same methods. docs/protocol.md describes them. */

#include "methods/call.h"

struct method {
	const char *name;
	void (*run)(struct call *call);
	/* It takes the parameters in this list, which ends with NULL. */
	const char *const *params;
	/* A call that names no panel is for all panels. Otherwise there must be only one. */
	bool for_all;
	/* The panel is drawn after it succeeds, and the reply waits for the call's mark. */
	bool waits;
	bool needs_model;
};

/* Fails the call and returns NULL for an unknown name. */
const struct method *method_find(struct call *call, const char *name);
bool method_call(const struct method *method, struct call *call);

/* These give what `status` and `describe` say of a panel. Layers are apart, as they cost more. */
json_object *panel_status(const struct panel *panel);
json_object *panel_layers_status(const struct panel *panel);
json_object *panel_description(const struct panel_config *config);

/* Each of these is in the file of its name, but resume is in pause.c. */
void method_set(struct call *call);
void method_clear(struct call *call);
void method_pause(struct call *call);
void method_resume(struct call *call);
void method_test(struct call *call);
void method_beep(struct call *call);
void method_status(struct call *call);
void method_describe(struct call *call);
void method_subscribe(struct call *call);
void method_unsubscribe(struct call *call);
void method_sim_key(struct call *call);
void method_sim_fault(struct call *call);
