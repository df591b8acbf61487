/* SPDX-License-Identifier: MIT */
#include "client/mqtt/shows.h"

#include "client/mqtt/order.h"
#include "client/mqtt/reading.h"

bool shows_init(struct shows *shows, struct broker *broker, struct panels *panels)
{
	const size_t count = broker->settings->show_count;

	*shows = (struct shows){ broker, panels, calloc(count + 1, sizeof(struct show)), 0, NEVER };
	for (; shows->all && shows->count < count; shows->count++)
		shows->all[shows->count].settings = &broker->settings->shows[shows->count];
	return shows->all;
}

void shows_clear(struct shows *shows)
{
	for (size_t i = 0; i < shows->count; i++)
		json_object_put(shows->all[i].value);
	free(shows->all);
}

static const char *panel_of(const struct shows *shows, const struct show *show)
{
	const struct panel *first = panels_find(shows->panels, NULL);

	return show->settings->panel ? show->settings->panel : first ? first->name : "";
}

static const char *element_of(const struct shows *shows, const struct show *show)
{
	const struct panel *panel = panels_find(shows->panels, show->settings->panel);
	const char *first = panel ? panel_element(panel, ELEMENT_FIELD, 0) : NULL;

	return show->settings->element ? show->settings->element : first ? first : "";
}

/* The journal hears of a trouble once, and not again until a reading has been shown. */
static void complain(const struct shows *shows, struct show *show, const char *reason)
{
	struct error words;

	error_set(&words, 0, "[show %s]: %s", show->settings->name, reason);
	if (!*show->last_trouble.message)
		notice("%s", words.message);
	if (is_news(&show->last_trouble, reason) && *panel_of(shows, show))
		broker_refuse(shows->broker, panel_of(shows, show), words.message);
}

static void hear(struct shows *shows, struct show *show, const struct mosquitto_message *message)
{
	const uint32_t stale_ms = show->settings->stale_ms;
	struct error error;
	const char *payload = payload_text(message, &error);
	json_object *value;

	if (!payload || reading_parse(show->settings, payload, &value, &error) < 0) {
		complain(shows, show, error.message);
		return;
	}
	/* The broker repeats a retained reading at each connection, which makes it no fresher. */
	if (!message->retain || hash_text(HASH_START, payload) != show->heard) {
		show->heard = hash_text(HASH_START, payload);
		show->stale_at = after_ms(monotonic_ns(), stale_ms);
		show->written = false;
		shows->due = 0;
		json_object_put(show->value);
		show->value = take(value);
	}
	json_object_put(value);
}

void shows_hear(struct shows *shows, const struct mosquitto_message *message)
{
	for (size_t i = 0; i < shows->count; i++) {
		bool matches = false;

		mosquitto_topic_matches_sub(shows->all[i].settings->topic, message->topic,
					    &matches);
		if (matches)
			hear(shows, &shows->all[i], message);
	}
}

void shows_rewrite(struct shows *shows)
{
	for (size_t i = 0; i < shows->count; i++)
		shows->all[i].written = false;
	shows->due = 0;
}

/* Returns the next section with a reading for the same field at the same priority, if any. */
static struct show *next_rival(const struct shows *shows, const struct show *show)
{
	const size_t place = (size_t)(show - shows->all);

	for (size_t i = 1; show->settings->kind == ELEMENT_FIELD && i < shows->count; i++) {
		struct show *other = &shows->all[(place + i) % shows->count];

		if (other->value && other->settings->kind == ELEMENT_FIELD &&
		    other->settings->priority == show->settings->priority &&
		    strcaseeq(panel_of(shows, other), panel_of(shows, show)) &&
		    strcaseeq(element_of(shows, other), element_of(shows, show)))
			return other;
	}
	return NULL;
}

static bool rival_has_turn(const struct shows *shows, const struct show *show)
{
	const struct show *rival = next_rival(shows, show);

	while (rival && rival != show && !rival->has_turn)
		rival = next_rival(shows, rival);
	return rival && rival != show;
}

static uint64_t turn_end(const struct shows *shows, const struct show *show)
{
	return show->has_turn && next_rival(shows, show)
		       ? show->turn_start + show->settings->turn_ms * NS_PER_MS
		       : NEVER;
}

static void give_turn(struct show *show, uint64_t now)
{
	show->has_turn = true;
	show->turn_start = now;
	show->written = false;
}

static void take_turns(const struct shows *shows, uint64_t now)
{
	for (struct show *show = shows->all; show < shows->all + shows->count; show++) {
		if (show->value && now >= show->stale_at)
			json_object_put(take(show->value));
		show->has_turn = show->has_turn && show->value;
	}
	for (struct show *show = shows->all; show < shows->all + shows->count; show++) {
		if (!show->value)
			continue;
		if (rival_has_turn(shows, show)) {
			show->has_turn = false;
		} else if (!show->has_turn) {
			give_turn(show, now);
		} else if (now >= turn_end(shows, show)) {
			show->has_turn = false;
			give_turn(next_rival(shows, show), now);
		}
	}
}

static json_object *layer_params(const struct shows *shows, const struct show *show)
{
	autoput json_object *params = json_object_new_object();
	char layer[NAME_SIZE];

	snprintf(layer, sizeof(layer), "%s-show-%td", shows->broker->settings->layer,
		 show - shows->all + 1);
	return json_add_string(params, "layer", layer) ? take(params) : NULL;
}

static void write_layer(const struct shows *shows, struct show *show)
{
	autoput json_object *params = layer_params(shows, show);
	json_object *group =
		json_add(params, group_words[show->settings->kind], json_object_new_object());

	if (!json_add(group, element_of(shows, show), json_object_get(show->value)) ||
	    !json_add_bool(params, "bound", true) ||
	    !json_add_int(params, "priority", show->settings->priority))
		return;

	const char *refusal = panels_write(shows->panels, "set", panel_of(shows, show), params);

	show->written = show->has_layer = true;
	if (!refusal)
		show->last_trouble = (struct error){ 0 };
	else if (shows->panels->up)
		complain(shows, show, refusal);
}

static void clear_layer(const struct shows *shows, struct show *show)
{
	autoput json_object *params = layer_params(shows, show);

	panels_write(shows->panels, "clear", panel_of(shows, show), params);
	show->has_layer = !shows->panels->up;
}

void shows_run(struct shows *shows, uint64_t now)
{
	struct show *end = shows->all + shows->count;

	take_turns(shows, now);
	/* The new layer comes before the old one goes, so that nothing shows through in between. */
	for (struct show *show = shows->all; show < end && shows->panels->up; show++)
		if (show->has_turn && !show->written)
			write_layer(shows, show);
	for (struct show *show = shows->all; show < end && shows->panels->up; show++)
		if (!show->has_turn && show->has_layer)
			clear_layer(shows, show);
	shows->due = NEVER;
	for (const struct show *show = shows->all; show < end; show++)
		if (show->value)
			shows->due =
				min_u64(shows->due, min_u64(show->stale_at, turn_end(shows, show)));
}
