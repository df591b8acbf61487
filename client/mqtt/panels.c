/* SPDX-License-Identifier: MIT */
#include "client/mqtt/panels.h"

#include "common/parse.h"

/* No call waits for a chip, so a daemon that takes this long has hung. */
#define CALL_TIMEOUT_MS 2000
#define RETRY_FIRST (250 * NS_PER_MS)
#define RETRY_LONGEST (10 * NS_PER_S)
#define EVENTS                                                                                     \
	(SEGPANEL_EVENT_KEY | SEGPANEL_EVENT_STATE | SEGPANEL_EVENT_FRAME | SEGPANEL_EVENT_RELOAD)

bool panels_open(struct panels *panels, const char *socket)
{
	*panels = (struct panels){ .sp = segpanel_new(),
				   .backoff = { RETRY_FIRST, RETRY_LONGEST, 0 } };
	list_init(&panels->list);
	if (!panels->sp)
		return false;
	segpanel_set_timeout(panels->sp, CALL_TIMEOUT_MS);
	segpanel_set_reconnect(panels->sp, true);
	/* If this fails, so does the first refresh, which says why. */
	segpanel_connect_to(panels->sp, NULL, socket);
	return true;
}

static void forget(struct panels *panels)
{
	list_for_each (struct panel, panel, &panels->list, link) {
		segpanel_layout_free(panel->layout);
		free(panel);
	}
	list_init(&panels->list);
}

void panels_close(struct panels *panels)
{
	forget(panels);
	segpanel_free(panels->sp);
}

void panels_lose(struct panels *panels, const char *reason)
{
	if (is_news(&panels->last_trouble, reason))
		notice("%s", reason);
	panels->up = false;
	panels->refresh_at = monotonic_ns() + backoff_jitter(backoff_next(&panels->backoff));
}

struct segpanel_status *panels_status(struct panels *panels)
{
	struct segpanel_status *status = NULL;

	if (segpanel_get_status(panels->sp, NULL, &status) < 0)
		panels_lose(panels, segpanel_error(panels->sp));
	return status;
}

static void add_panel(struct panels *panels, const char *name)
{
	autofree struct panel *panel = calloc(1, sizeof(*panel));

	if (!panel || segpanel_get_layout(panels->sp, name, &panel->layout) < 0) {
		panels_lose(panels, panel ? segpanel_error(panels->sp) : "out of memory");
		return;
	}
	panel->name = segpanel_layout_panel(panel->layout);
	list_append(&panels->list, &take(panel)->link);
}

bool panels_refresh(struct panels *panels)
{
	if (segpanel_subscribe(panels->sp, NULL, EVENTS) < 0) {
		panels_lose(panels, segpanel_error(panels->sp));
		return false;
	}

	CLEANUP(free_status) struct segpanel_status *status = panels_status(panels);
	const struct segpanel_panel *panel;

	forget(panels);
	panels->up = status;
	for (size_t i = 0; panels->up && (panel = segpanel_status_panel(status, i)); i++)
		add_panel(panels, segpanel_panel_name(panel));
	if (!panels->up)
		return false;
	if (is_news(&panels->last_trouble, ""))
		notice("connected to segpaneld");
	panels->backoff.wait = 0;
	panels->refresh_at = NEVER;
	return true;
}

const struct panel *panels_find(const struct panels *panels, const char *name)
{
	list_for_each (struct panel, panel, &panels->list, link)
		if (!name || strcaseeq(panel->name, name))
			return panel;
	return NULL;
}

const char *panel_element(const struct panel *panel, enum element_kind kind, size_t index)
{
	if (kind == ELEMENT_FIELD) {
		const struct segpanel_field *field = segpanel_layout_field(panel->layout, index);

		return field ? segpanel_field_name(field) : NULL;
	}

	const struct segpanel_group *group = kind == ELEMENT_ICON
						     ? segpanel_layout_icon(panel->layout, index)
						     : segpanel_layout_bar(panel->layout, index);

	return group ? segpanel_group_name(group) : NULL;
}

const char *panels_write(struct panels *panels, const char *method, const char *panel,
			 json_object *params)
{
	if (!json_add_string(params, "panel", panel) || !json_add_bool(params, "wait", false))
		return "out of memory";
	if (segpanel_call(panels->sp, method, json_text(params), NULL) == 0)
		return NULL;
	if (word_index("unreachable disconnected timeout access_denied",
		       segpanel_error_name(panels->sp)) >= 0)
		panels_lose(panels, segpanel_error(panels->sp));
	return segpanel_error(panels->sp);
}
