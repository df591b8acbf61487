/* SPDX-License-Identifier: MIT */
#include <assert.h>

#include "common/utf8.h"
#include "load.h"
#include "socket/rpc.h"
#include "state/state_json.h"

static struct panels panels;
static struct api api;

static void ignore_wake(struct rpc *rpc)
{
	(void)rpc;
}

/* The workers are not started: an offline panel answers at once, so a run repeats exactly. */
static void set_up(void)
{
	sd_event *loop;

	if (sd_event_new(&loop) < 0)
		abort();
	panels_init(&panels, loop, NULL);
	if (panels_configure(&panels, load_layout("hg1628", FUZZ_LAYOUT, strlen(FUZZ_LAYOUT))) < 0)
		abort();
	api_init(&api, &panels);
	panels.panel[0]->state = PANEL_OFFLINE;
}

static void check_replies(struct buffer *out)
{
	buffer_add(out, "", 1);
	assert(utf8_valid(buffer_data(out)));
	for (char *rest = buffer_data(out), *line; (line = strsep(&rest, "\n")) && rest;) {
		autoput json_object *reply = json_tokener_parse(line);

		assert(json_length(reply) || json_has(reply, "result") != json_has(reply, "error"));
	}
	buffer_clear(out);
}

/* Whatever clients can store has to come back from the state file. */
static void check_state(struct panel *panel)
{
	autoput json_object *saved = state_to_json(&panels);
	autoput json_object *read = json_tokener_parse(json_text(saved));
	struct error error;
	bool expiring = false;

	list_for_each (struct layer, layer, &panel->layers.list, link)
		expiring |= layer_end(layer) != NEVER;
	layers_clear(&panel->layers);
	if (state_from_json(&panels, read, &error) < 0)
		abort();

	autoput json_object *again = state_to_json(&panels);

	assert(expiring || json_object_equal(saved, again));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	autofree char *text = strndup((const char *)data, size);
	struct rpc rpc;

	if (!api.panels)
		set_up();

	struct panel *panel = panels.panel[0];

	rpc_open(&rpc, &api, 0, ignore_wake);
	for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
		rpc_take_line(&rpc, line, strlen(line));
		assert(!rpc.message && rpc.replies.size == 0);
		panel_draw(panel, moment_now());
		check_replies(&rpc.out);
	}
	rpc_close(&rpc);
	check_state(panel);
	layers_clear(&panel->layers);
	panel->settings = (struct panel_settings){ .power = true };
	return 0;
}
