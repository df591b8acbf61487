/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>

#include "client/cli.h"
#include "common/hint.h"

/* The event reaches the shell in its environment only, so no name can become code. */
static bool run_command(const char *command, const struct segpanel_event *event)
{
	const char *const argv[] = { "sh", "-c", "--", command, NULL };
	const char *key = segpanel_event_key(event);
	int ending;
	pid_t child;

	if (setenv("SEGPANEL_PANEL", segpanel_event_panel(event), true) < 0 ||
	    setenv("SEGPANEL_KEY", key, true) < 0 ||
	    setenv("SEGPANEL_ACTION", segpanel_event_action_name(event), true) < 0 ||
	    (errno = posix_spawn(&child, "/bin/sh", NULL, NULL, (char *const *)argv, environ)) ||
	    waitpid(child, &ending, 0) < 0)
		notice("cannot run the command for %s: %s", key, strerror(errno));
	else if (WIFSIGNALED(ending))
		notice("the command for %s was killed: %s", key, strsignal(WTERMSIG(ending)));
	else if (WEXITSTATUS(ending))
		notice("the command for %s failed with %d", key, WEXITSTATUS(ending));
	else
		return true;
	return false;
}

static enum event_outcome take_key(const struct invocation *in, const struct segpanel_event *event)
{
	const char *key = segpanel_event_key(event);
	const char *action = segpanel_event_action_name(event);

	if (!option_admits(in, OPTION_ACTION, action) ||
	    !(option_admits(in, OPTION_KEY, key) ||
	      option_admits(in, OPTION_KEY, segpanel_event_raw_key(event))))
		return EVENT_IGNORED;
	if (given(in, OPTION_EXEC))
		return run_command(in->options[OPTION_EXEC].text, event) ? EVENT_TAKEN
									 : EVENT_FAILED;
	if (given(in, OPTION_JSON))
		puts(segpanel_event_json(event));
	else
		print_safely("%s %s %s\n", segpanel_event_panel(event), key, action);
	return EVENT_TAKEN;
}

/* Offers the panel's keys to the hint on the way; its raw names only if it names none. */
static bool has_key(const struct segpanel_layout *layout, const char *name, struct hint *hint)
{
	const struct segpanel_list *raw = segpanel_layout_raw_keys(layout);
	const struct segpanel_key *key;

	for (size_t i = 0; (key = segpanel_layout_key(layout, i)); i++) {
		if (strcaseeq(segpanel_key_name(key), name))
			return true;
		hint_offer(hint, segpanel_key_name(key));
	}
	for (size_t i = 0; i < segpanel_list_count(raw); i++) {
		if (strcaseeq(segpanel_list_get(raw, i), name))
			return true;
		if (!segpanel_layout_key(layout, 0))
			hint_offer(hint, segpanel_list_get(raw, i));
	}
	return false;
}

static int check_key(const struct invocation *in, const char *name)
{
	CLEANUP(free_status) struct segpanel_status *snapshot = NULL;
	const struct segpanel_panel *panel;
	struct hint hint = { .given = name };

	if (report(in, segpanel_get_status(in->sp, in->panel, &snapshot)) != STATUS_DONE)
		return STATUS_FAILED;
	for (size_t i = 0; (panel = segpanel_status_panel(snapshot, i)); i++) {
		CLEANUP(free_layout) struct segpanel_layout *layout = NULL;

		if (segpanel_get_layout(in->sp, segpanel_panel_name(panel), &layout) >= 0 &&
		    has_key(layout, name, &hint))
			return STATUS_DONE;
	}
	return failure("there is no key \"%s\"; %s", name, hint_text(&hint));
}

/* Without this, the wait for a key that does not exist would never end. */
static int check_keys(const struct invocation *in)
{
	CLEANUP(free_layout) struct segpanel_layout *layout = NULL;

	/* No layout comes if there are several panels and none is named; any may have keys. */
	if (segpanel_get_layout(in->sp, in->panel, &layout) >= 0 &&
	    !segpanel_list_count(segpanel_layout_raw_keys(layout)))
		return failure("the %s of panel %s has no keys", segpanel_layout_chip(layout),
			       segpanel_layout_panel(layout));
	for (size_t i = 0; i < in->listed_count; i++)
		if (in->listed[i].id == OPTION_KEY &&
		    check_key(in, in->listed[i].text) != STATUS_DONE)
			return STATUS_FAILED;
	return STATUS_DONE;
}

static int run_keys(struct invocation *in)
{
	if (given(in, OPTION_EXEC) && !*in->options[OPTION_EXEC].text)
		usage_error(in, "--exec needs a command");
	if (given(in, OPTION_EXEC) && given(in, OPTION_JSON))
		usage_error(in, "--exec prints nothing, so it does not go with --json");
	/* A parent that ignores this signal would leave no exit status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	cli_connect(in);
	if (check_keys(in) != STATUS_DONE)
		return STATUS_FAILED;
	return follow_events(in, SEGPANEL_EVENT_KEY | SEGPANEL_RAW_KEYS, take_key);
}

const struct command command_keys = {
	.name = "keys",
	.summary = "print key events, or run a command for them",
	.details =
		"Prints a line for each key event: the panel, the key, and press, release, hold\n"
		"or repeat. A key that the layout does not name goes by its raw name. If the\n"
		"daemon restarts, this waits for it. The command of --exec finds the event in\n"
		"$SEGPANEL_PANEL, $SEGPANEL_KEY and $SEGPANEL_ACTION.",
	.examples = "segpanel keys\n"
		    "segpanel keys --key ok --key back --action press --count 1 --timeout 5s\n"
		    "segpanel keys --key power --action hold --exec 'systemctl poweroff'\n"
		    "segpanel keys | while read -r panel key action; do ...; done",
	.options = TAKES(JSON) | TAKES(KEY) | TAKES(ACTION) | TAKES(EXEC) | TAKES(COUNT) |
		   TAKES(TIMEOUT),
	.run = run_keys,
};
