/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>

#include "client/cli.h"
#include "client/tui/terminal.h"
#include "client/watch/scene.h"

#define HALF_BLINK_NS (500 * NS_PER_MS)
/* A flood of updates is drawn at this pace, not frame by frame. */
#define REDRAW_NS (20 * NS_PER_MS)

struct watch {
	const struct invocation *in;
	struct scene scene;
	struct terminal terminal;
	/* A key stays down until it is typed again, since terminals report no release. */
	bool holding;
	bool done;
	/* This is how far Page Down would move the latest picture, or 0 at its end. */
	int page;
	char message[400];
};

static void note_result(struct watch *watch, int result)
{
	snprintf(watch->message, sizeof(watch->message), "%s",
		 result < 0 ? segpanel_error(watch->in->sp) : "");
}

static void move_key(struct watch *watch, struct view *view, size_t index, bool down)
{
	const struct segpanel_key *key = segpanel_layout_key(view->layout, index);

	note_result(watch, segpanel_sim_key(watch->in->sp, segpanel_layout_panel(view->layout),
					    segpanel_key_raw(key), down));
	view->keys_held &= ~(UINT64_C(1) << index);
	view->keys_held |= (uint64_t)down << index;
}

static void release_keys(struct watch *watch)
{
	for (size_t i = 0; watch->scene.connected && i < watch->scene.count; i++)
		for (size_t key = 0; key < SHORTCUT_COUNT; key++)
			if (watch->scene.views[i].keys_held >> key & 1)
				move_key(watch, &watch->scene.views[i], key, false);
}

/* Besides its shortcut, a key answers to the arrow or Enter key of the same name or code. */
static bool key_matches(const struct segpanel_key *key, size_t index, int input)
{
	static const struct {
		int input;
		const char *name;
		const char *code;
	} natural[] = {
		{ INPUT_UP, "up", "KEY_UP" },	    { INPUT_DOWN, "down", "KEY_DOWN" },
		{ INPUT_LEFT, "left", "KEY_LEFT" }, { INPUT_RIGHT, "right", "KEY_RIGHT" },
		{ '\n', "ok", "KEY_ENTER" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(natural); i++)
		if (natural[i].input == input)
			return streq(segpanel_key_name(key), natural[i].name) ||
			       streq(segpanel_key_code(key), natural[i].code);
	return input == SHORTCUTS[index];
}

static void press(struct watch *watch, struct view *view, int input)
{
	const struct segpanel_key *key;

	if (!watch->scene.connected || !view_takes_keys(view))
		return;
	for (size_t i = 0; i < SHORTCUT_COUNT && (key = segpanel_layout_key(view->layout, i));
	     i++) {
		if (!key_matches(key, i, input))
			continue;
		move_key(watch, view, i, !(view->keys_held >> i & 1));
		if (!watch->holding)
			move_key(watch, view, i, false);
		return;
	}
}

static void handle_input(struct watch *watch, int input)
{
	struct scene *scene = &watch->scene;

	if (input == 'q' || input == 'Q') {
		watch->done = true;
	} else if (input == ' ') {
		watch->holding = !watch->holding;
		release_keys(watch);
	} else if (scene->count && (input == '\t' || input == INPUT_BACK_TAB)) {
		scene->selected += input == '\t' ? 1 : scene->count - 1;
		scene->selected %= scene->count;
		scene->scroll = 0;
	} else if (input == INPUT_PAGE_DOWN) {
		scene->scroll += watch->page;
		watch->page = 0;
	} else if (input == INPUT_PAGE_UP) {
		const int rows = terminal_size().ws_row;

		scene->scroll = scene->scroll < rows ? 0 : scene->scroll - (rows - 1);
	} else if (scene->count) {
		press(watch, &scene->views[scene->selected], input);
	}
}

static void read_keyboard(struct watch *watch)
{
	char typed[64] = "";

	if (read(STDIN_FILENO, typed, sizeof(typed) - 1) <= 0)
		watch->done = true;
	for (const char *rest = typed; *rest && !watch->done;)
		handle_input(watch, terminal_next_key(&rest));
}

static void read_events(struct watch *watch)
{
	const uint64_t end = monotonic_ns() + REDRAW_NS;
	struct segpanel *sp = watch->in->sp;
	const struct segpanel_event *event;
	bool reload = false;

	while (monotonic_ns() < end && segpanel_next_event(sp, ms_until(end), &event) > 0) {
		const enum segpanel_event_type type = segpanel_event_get_type(event);

		scene_apply(&watch->scene, event);
		if (type &
		    (SEGPANEL_EVENT_RELOAD | SEGPANEL_EVENT_LOST | SEGPANEL_EVENT_RECONNECTED))
			reload = true;
		if (type == SEGPANEL_EVENT_DISCONNECTED) {
			watch->scene.connected = reload = false;
			snprintf(watch->message, sizeof(watch->message), "Waiting: %s",
				 segpanel_event_error(event));
		}
	}
	if (reload)
		note_result(watch, scene_load(&watch->scene, sp, watch->in->panel));
}

static int draw_hint(struct canvas *line, int x, const char *key, const char *meaning)
{
	x = canvas_text(line, x, 0, INK_ACCENT, "%s ", key);
	return canvas_text(line, x, 0, INK_TEXT, "%s   ", meaning);
}

static void draw_footer(const struct watch *watch, struct canvas *line)
{
	const struct scene *scene = &watch->scene;
	int x = draw_hint(line, 1, "q", "quit");

	if (*watch->message || !scene->count) {
		canvas_text(line, x, 0, INK_ALERT, "%s",
			    *watch->message ? watch->message : "No panels are configured.");
		return;
	}
	if (scene->count > 1)
		x = draw_hint(line, x, "Tab", "next panel");
	if (watch->page || scene->scroll)
		x = draw_hint(line, x, watch->page ? "PgDn" : "PgUp", "more");
	if (!view_takes_keys(&scene->views[scene->selected]))
		return;
	x = draw_hint(line, x, "1 2 …", watch->holding ? "hold a key" : "tap a key");
	draw_hint(line, x, "Space", watch->holding ? "let go" : "hold keys");
}

static void paint(const struct canvas *canvas, int y, int screen_row)
{
	/* In colour every cell is painted, and erasing first would flicker. */
	printf("\033[%dH%s", screen_row + 1, output_has_colour() ? "" : "\033[K");
	canvas_print_row(canvas, y);
}

static int redraw(struct watch *watch)
{
	CLEANUP(canvas_release) struct canvas panels = { 0 };
	CLEANUP(canvas_release) struct canvas footer = { 0 };
	const struct winsize size = terminal_size();

	watch->scene.blink_dark = monotonic_ns() / HALF_BLINK_NS % 2;
	if (!scene_draw(&watch->scene, &panels, size.ws_col,
			size.ws_row > 1 ? size.ws_row - 1 : 1) ||
	    !canvas_init(&footer, size.ws_col, 1))
		return -ENOMEM;

	const int below = panels.used_height - panels.height;

	watch->page = below < 0 ? 0 : below < panels.height ? below : panels.height;
	draw_footer(watch, &footer);
	for (int y = 0; y < panels.height; y++)
		paint(&panels, y, y);
	paint(&footer, 0, panels.height);
	return fflush(stdout) == 0 ? 0 : -errno;
}

static int wait_and_handle(struct watch *watch)
{
	const uint64_t next_blink = (monotonic_ns() / HALF_BLINK_NS + 1) * HALF_BLINK_NS;
	struct pollfd fds[] = {
		{ watch->terminal.signal_fd, POLLIN, 0 },
		{ watch->terminal.has_keyboard ? STDIN_FILENO : -1, POLLIN, 0 },
		{ segpanel_fd(watch->in->sp), POLLIN, 0 },
	};

	if (poll(fds, ARRAY_SIZE(fds), scene_blinks(&watch->scene) ? ms_until(next_blink) : -1) < 0)
		return errno == EINTR ? 0 : -errno;
	if (fds[0].revents)
		watch->done = !terminal_handle_signal(&watch->terminal);
	else if (fds[1].revents)
		read_keyboard(watch);
	if (fds[2].revents && !watch->done)
		read_events(watch);
	return 0;
}

static int watch_live(struct watch *watch)
{
	/* A whole picture goes out in one write, so that it does not flicker. */
	static char buffer[1 << 16];

	setvbuf(stdout, buffer, _IOFBF, sizeof(buffer));
	segpanel_set_reconnect(watch->in->sp, true);

	int r = terminal_open(&watch->terminal);

	if (r < 0)
		return r;
	while (r >= 0 && !watch->done) {
		r = redraw(watch);
		if (r >= 0)
			r = wait_and_handle(watch);
	}
	terminal_close(&watch->terminal);
	release_keys(watch);
	return r;
}

static int watch_once(const struct scene *scene)
{
	CLEANUP(canvas_release) struct canvas canvas = { 0 };

	if (!scene_draw(scene, &canvas, terminal_size().ws_col, 0))
		return -ENOMEM;
	canvas_print(&canvas);
	if (!scene->count)
		puts("No panels are configured.");
	return 0;
}

static int run_watch(struct invocation *in)
{
	const unsigned events = SEGPANEL_EVENT_FRAME | SEGPANEL_EVENT_STATE | SEGPANEL_EVENT_KEY |
				SEGPANEL_EVENT_RELOAD;
	const bool live = output_is_screen() && !given(in, OPTION_ONCE);
	struct watch watch = { .in = in, .scene.live = live };

	cli_connect(in);
	/* The subscription comes first, so that no change falls between it and the snapshot. */
	if (live)
		report_or_exit(in, segpanel_subscribe(in->sp, in->panel, events));
	report_or_exit(in, scene_load(&watch.scene, in->sp, in->panel));

	const int r = live ? watch_live(&watch) : watch_once(&watch.scene);

	scene_release(&watch.scene);
	return r < 0 ? failure("cannot draw: %s", strerror(-r)) : STATUS_DONE;
}

const struct command command_watch = {
	.name = "watch",
	.summary = "draw the panels live in the terminal",
	.details =
		"Draws what the panels show, as it changes; without a terminal, only once.\n"
		"\n"
		"Tab selects a panel. If it is simulated, the character before a key's name taps\n"
		"that key, and so do the arrows and Enter. After Space, keys stay down until they\n"
		"are typed again. Page Down and Page Up show what does not fit. q quits.",
	.examples = "segpanel watch\n"
		    "segpanel -H pi@kitchen -p front watch --once",
	.options = TAKES(ONCE),
	.run = run_watch,
};
