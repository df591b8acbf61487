/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <fcntl.h>

#include "client/cli.h"

/* These are in the order of --help. */
static const struct command *const commands[] = {
	&command_text,
	&command_number,
	&command_clock,
	&command_countdown,
	&command_stopwatch,
	&command_frames,
	&command_spinner,
	&command_icon,
	&command_bar,
	&command_raw,
	&command_clear,
	&command_brightness,
	&command_power,
	&command_test,
	&command_beep,
	&command_keys,
	&command_ticks,
	&command_status,
	&command_describe,
	&command_watch,
	&command_sim,
	&command_layouts,
	&command_map,
	&command_doctor,
	&command_import_openvfd,
	&command_call,
	&command_bridge,
	NULL,
};

static int run(struct invocation *in)
{
	if (given(in, OPTION_HELP))
		print_help(in);
	else if (given(in, OPTION_VERSION))
		printf("segpanel %s\n", segpanel_version());
	else
		return in->command->run(in);
	return STATUS_DONE;
}

/*
 * The connection would take the number of a closed standard descriptor, and be read or written in
 * its place. The stand-in is open the wrong way round, so using it fails as it would have.
 */
static bool hold_standard_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 &&
		    open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
			return false;
	return true;
}

int main(int argc, char **argv)
{
	if (!hold_standard_descriptors())
		return failure("cannot open /dev/null: %s", strerror(errno));

	struct invocation in = { .commands = commands };

	options_parse(&in, argc, argv);
	in.update = layer_update(&in);
	cli_exit(&in, run(&in));
}
