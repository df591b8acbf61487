/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <sys/stat.h>

#include "client/cli.h"
#include "client/draft.h"
#include "client/map/lamp.h"
#include "client/map/output.h"
#include "common/parse.h"

#define ANSWER_SIZE 200

/* A step has the findings after one answer. The steps form a stack, which undo pops. */
struct step {
	struct findings found;
	struct step *before;
};

struct session {
	const struct invocation *in;
	const char *panel;
	const char *chip;
	char path[PATH_MAX];
	char progress_path[PATH_MAX + sizeof(".progress")];
	bool replace;
	struct step *step;
	struct question question;
	/* This says why the latest answer was not taken, and shows above the next prompt. */
	struct error complaint;
};

static struct findings *push_step(struct session *session)
{
	struct step *step = malloc(sizeof(*step));

	if (!step)
		return NULL;
	*step = *session->step;
	step->before = session->step;
	session->step = step;
	return &step->found;
}

static void pop_step(struct session *session)
{
	struct step *step = session->step;

	session->step = step->before;
	free(step);
}

static void prompt(void)
{
	fputs("> ", stdout);
	fflush(stdout);
}

/* Returns NULL at the end of the input. */
static char *read_answer(char line[ANSWER_SIZE])
{
	size_t length = 0;
	int byte;

	while ((byte = getchar()) != EOF && byte != '\n')
		if (length < ANSWER_SIZE - 1)
			line[length++] = (char)byte;
	if (byte == EOF && length == 0)
		return NULL;
	line[length] = '\0';
	return trim(line, " \t\r");
}

/* Asks until the answer is yes (1) or no (0), or the input ends (-1). */
static int confirm(const char *path, const char *question)
{
	char line[ANSWER_SIZE];

	for (;;) {
		print_safely("%s %s (y or n)\n", path, question);
		prompt();

		const char *answer = read_answer(line);

		if (!answer)
			return -1;
		if (answer_is_yes(answer) || answer_is_no(answer))
			return answer_is_yes(answer);
	}
}

/* Returns whether the question has to be put afresh: a key answered it, or its lights are lost. */
static bool take_event(struct session *session, const struct segpanel_event *event)
{
	const enum segpanel_event_type type = segpanel_event_get_type(event);
	struct findings *found = &session->step->found;

	if (type == SEGPANEL_EVENT_KEY && session->question.kind == ASK_PRESS &&
	    segpanel_event_action(event) == SEGPANEL_ACTION_PRESS) {
		/* The other modules' keys have a suffix, and are named after the first's. */
		if (strchr(segpanel_event_raw_key(event), '-'))
			return false;
		snprintf(found->pressed, NAME_SIZE, "%s", segpanel_event_raw_key(event));
		return true;
	}
	report_event(event);
	return type == SEGPANEL_EVENT_RECONNECTED || type == SEGPANEL_EVENT_RELOAD;
}

/* Returns 0 when something is typed, 1 if it is time for a question first, or a negative errno. */
static int wait_for_answer(struct session *session)
{
	struct segpanel *sp = session->in->sp;
	struct pollfd fds[] = { { STDIN_FILENO, POLLIN, 0 }, { segpanel_fd(sp), POLLIN, 0 } };

	for (;;) {
		const struct segpanel_event *event;

		/* Typing goes first, so an answer to a dark panel is not taken once it is lit. */
		if (poll(fds, ARRAY_SIZE(fds), -1) > 0 && fds[0].revents)
			return 0;

		const int r = segpanel_next_event(sp, 0, &event);

		if (r < 0 || (r > 0 && take_event(session, event)))
			return r;
	}
}

static int pose(struct session *session)
{
	struct segpanel *sp = session->in->sp;
	const struct segpanel_event *event;
	char title[2 * NAME_SIZE + 16];

	/* A key that was pressed before this question is no answer to it. */
	while (segpanel_next_event(sp, 0, &event) > 0)
		;

	int r = lamp_next_question(session->in, &session->step->found, &session->question);

	if (r == 0)
		r = segpanel_subscribe(sp, session->panel,
				       SEGPANEL_EVENT_RELOAD |
					       (session->question.kind == ASK_PRESS
							? SEGPANEL_EVENT_KEY | SEGPANEL_RAW_KEYS
							: 0));
	if (r < 0 && !daemon_is_away(session->in))
		return report(session->in, r);
	if (r == SEGPANEL_OFFLINE)
		return failure("%s is offline; \"segpanel doctor\" may say why", session->panel);
	snprintf(title, sizeof(title), "Mapping %s (%s)", session->panel, session->chip);
	if (r < 0)
		puts("The daemon is away. Wait for it, or quit to go on later.");
	else
		screen_show(title, &session->step->found, &session->question);
	if (*session->complaint.message)
		print_safely("Not taken: %s.\n", session->complaint.message);
	session->complaint.message[0] = '\0';
	prompt();
	return STATUS_DONE;
}

static void undo(struct session *session)
{
	if (*session->step->found.pressed)
		session->step->found.pressed[0] = '\0';
	else if (session->step->before)
		pop_step(session);
	else
		error_set(&session->complaint, 0,
			  "this run has no answer left to undo; try forget or recount");
}

/* Writes a file whole or not at all. Returns false after it has said why not. */
static bool save(const struct session *session, findings_writer *writer, const char *path,
		 bool replace)
{
	CLEANUP(draft_close) struct draft draft = { 0 };

	if (!draft_open(&draft, path))
		return false;
	writer(draft.stream, &session->step->found, session->chip);
	return draft_publish(&draft, replace);
}

static int take_answer(struct session *session, char *answer)
{
	if (strcaseeq(answer, "undo") || strcaseeq(answer, "u")) {
		undo(session);
	} else if (!lamp_shows(session->in, &session->step->found, &session->question)) {
		error_set(&session->complaint, 0,
			  "the panel had lost what was asked about; look again");
	} else {
		struct findings *found = push_step(session);

		if (!found)
			return failure("out of memory");
		if (question_answer(found, &session->question, answer, &session->complaint) < 0)
			pop_step(session);
	}
	return save(session, write_progress, session->progress_path, true) ? STATUS_DONE
									   : STATUS_FAILED;
}

static int converse(struct session *session)
{
	char line[ANSWER_SIZE];
	int status = STATUS_DONE;

	while (status == STATUS_DONE && !session->step->found.confirmed) {
		status = pose(session);
		if (status != STATUS_DONE)
			break;

		const int r = wait_for_answer(session);

		if (r < 0)
			return report(session->in, r);
		if (r > 0)
			continue;

		char *answer = read_answer(line);

		if (!answer || strcaseeq(answer, "quit") || strcaseeq(answer, "q"))
			return STATUS_FAILED;
		status = take_answer(session, answer);
	}
	return status;
}

/* Settles both files before the first question, so that no answer is given in vain. */
static int prepare_files(struct session *session)
{
	struct findings *found = &session->step->found;
	CLEANUP(draft_close) struct draft probe = { 0 };
	struct error error;
	struct stat file;
	int resume = 0;

	if (lstat(session->path, &file) == 0) {
		if (!S_ISREG(file.st_mode) && !S_ISLNK(file.st_mode))
			return failure("%s is not a file; --output takes the layout's own path",
				       session->path);
		if (!session->replace &&
		    confirm(session->path, "exists. Replace it at the end?") != 1)
			return failure("left %s as it is; --output names another file",
				       session->path);
		session->replace = true;
	}
	if (lstat(session->progress_path, &file) == 0)
		resume = confirm(session->progress_path,
				 "holds earlier answers. Go on from them? If not, they are lost.");
	if (resume < 0)
		return failure("left %s as it is", session->progress_path);
	if (resume && progress_load(found, session->chip, session->progress_path, &error) < 0)
		return failure("%s", error.message);
	if (!resume)
		unlink(session->progress_path);
	/* This only proves that the folder can be written. */
	return draft_open(&probe, session->progress_path) ? STATUS_DONE : STATUS_FAILED;
}

static int finish(const struct session *session)
{
	const char *slash = strrchr(session->path, '/');

	if (!save(session, write_layout, session->path, session->replace))
		return STATUS_FAILED;
	unlink(session->progress_path);
	putchar('\n');
	print_safely("Wrote %s. To use it, put it beside segpanel.conf, add this line to\n",
		     session->path);
	print_safely("[panel %s], and run \"sudo systemctl reload segpaneld\":\n", session->panel);
	print_safely("    layout = %s\n", slash ? slash + 1 : session->path);
	if (segpanel_layout_upside_down(session->in->layout))
		puts("    upside_down = no   ; the layout is as you saw the glass");
	return STATUS_DONE;
}

static void choose_paths(struct session *session)
{
	const char *output = session->in->options[OPTION_OUTPUT].text;

	if (output)
		snprintf(session->path, sizeof(session->path), "%s", output);
	else if (name_valid(session->panel))
		snprintf(session->path, sizeof(session->path), "%s.layout", session->panel);
	if (!*session->path)
		usage_error(session->in, "--output needs the path of a file");
	snprintf(session->progress_path, sizeof(session->progress_path), "%s.progress",
		 session->path);
}

static int map_panel(struct session *session)
{
	const struct segpanel_layout *layout = session->in->layout;
	struct findings *found = &session->step->found;

	findings_init(found, segpanel_layout_positions(layout));
	found->keys_done = segpanel_list_count(segpanel_layout_raw_keys(layout)) == 0;

	int status = prepare_files(session);

	if (status != STATUS_DONE)
		return status;
	status = converse(session);
	if (status == STATUS_DONE)
		status = finish(session);
	if (status != STATUS_DONE && !session->step->found.type)
		unlink(session->progress_path);
	else if (status != STATUS_DONE)
		notice("the answers so far are in %s; the same command goes on from them",
		       session->progress_path);
	return status;
}

static int run_map(struct invocation *in)
{
	const struct segpanel_layout *layout = cli_get_layout(in);
	struct session session = { .in = in,
				   .panel = segpanel_layout_panel(layout),
				   .chip = segpanel_layout_chip(layout),
				   .replace = given(in, OPTION_FORCE) };

	choose_paths(&session);
	session.step = calloc(1, sizeof(*session.step));
	if (!session.step)
		return failure("out of memory");
	/* poll() would miss answers that stdio had already read into a buffer. */
	setvbuf(stdin, NULL, _IONBF, 0);
	segpanel_set_reconnect(in->sp, true);

	const int status = map_panel(&session);

	while (session.step)
		pop_step(&session);
	return status;
}

const struct command command_map = {
	.name = "map",
	.summary = "write a panel's layout by asking what lights",
	.details =
		"Lights positions, asks what you see, and writes a layout to PANEL.layout or\n"
		"--output. The panel needs no layout yet. After one digit it guesses the others;\n"
		"then it asks for the keys. You can undo, or quit and go on later.",
	.examples = "segpanel map\n"
		    "sudo segpanel -p front map --output /etc/segpanel/front.layout",
	.options = TAKES(OUTPUT) | TAKES(FORCE),
	.run = run_map,
};
