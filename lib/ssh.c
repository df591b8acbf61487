/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include "common/name.h"
#include "common/parse.h"
#include "lib/transport.h"

#define EXIT_WAIT_MS 500

/* These override whatever ssh_config sets up for the user's other logins to the host. */
static const char *const plain_pipe[] = {
	"ssh",
	"-axT",
	/* OpenSSH before 8.7 lacks some of the rest. A list here would replace the user's own. */
	"-oIgnoreUnknown=*",
	"-oRemoteCommand=none",
	"-oSessionType=default",
	"-oStdinNull=no",
	"-oForkAfterAuthentication=no",
	"-oPermitLocalCommand=no",
	"-oClearAllForwardings=yes",
	/* The last line on standard error must be the reason for a failure. */
	"-oLogLevel=INFO",
	/* Without keep-alives, a client that only listens would never notice a dead link. */
	"-oServerAliveInterval=15",
};

struct destination {
	char text[320];
	const char *user;
	const char *host;
	const char *port;
};

/* ssh hands these names to a shell for a ProxyCommand, so "--" alone would not be enough. */
static bool is_plain(const char *name, const char *characters)
{
	return *name && *name != '-' && name[strspn(name, characters)] == '\0';
}

/* Reads [user@]host[:port]. An IPv6 address needs brackets only if a port follows. */
static bool parse_destination(struct destination *to, const char *address)
{
	int64_t port;

	if (snprintf(to->text, sizeof(to->text), "%s", address) >= (int)sizeof(to->text))
		return false;

	char *at = strrchr(to->text, '@');
	char *host = at ? at + 1 : to->text;
	char *rest = host;

	if (at) {
		*at = '\0';
		to->user = to->text;
	}
	if (*host == '[') {
		rest = strchr(++host, ']');
		if (!rest || (rest[1] && rest[1] != ':'))
			return false;
		*rest++ = '\0';
	}

	char *colon = strchr(rest, ':');

	if (colon && (rest != host || colon == strrchr(rest, ':'))) {
		*colon = '\0';
		to->port = colon + 1;
	}
	to->host = host;
	return is_plain(host, NAME_CHARACTERS ".:%") &&
	       (!to->user || is_plain(to->user, NAME_CHARACTERS ".@")) &&
	       (!to->port ||
		(is_plain(to->port, "0123456789") && parse_integer(to->port, 1, 65535, &port)));
}

/* sshd gives the command to the user's shell, so the path is quoted. */
static char *bridge_command(const char *path)
{
	static const char prefix[] = "segpanel bridge --socket '";

	if (!path)
		return strdup("segpanel bridge");

	char *command = malloc(sizeof(prefix) + 4 * strlen(path) + 1);

	if (!command)
		return NULL;

	char *end = stpcpy(command, prefix);

	for (; *path; path++) {
		if (*path == '\'')
			end = stpcpy(end, "'\\'");
		*end++ = *path;
	}
	stpcpy(end, "'");
	return command;
}

/* Returns a positive errno, as posix_spawn() does. */
static int spawn(pid_t *pid, const char *const *argv, int stream, int errors)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	sigset_t none;
	sigset_t terminate;

	/* Whatever the caller does with its signals, SIGTERM must end ssh. */
	sigemptyset(&none);
	sigemptyset(&terminate);
	sigaddset(&terminate, SIGTERM);
	posix_spawnattr_init(&attributes);
	posix_spawnattr_setsigmask(&attributes, &none);
	posix_spawnattr_setsigdefault(&attributes, &terminate);
	posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
	posix_spawn_file_actions_init(&files);

	int r = posix_spawn_file_actions_adddup2(&files, stream, STDIN_FILENO);

	if (r == 0)
		r = posix_spawn_file_actions_adddup2(&files, stream, STDOUT_FILENO);
	if (r == 0)
		r = posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
	if (r == 0)
		r = posix_spawnp(pid, argv[0], &files, &attributes, (char *const *)argv, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);
	return r;
}

static int start(struct transport *transport, const char *const *argv)
{
	int pair[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, pair) < 0)
		return errno;

	const int errors = memfd_create("segpanel-ssh", MFD_CLOEXEC);
	pid_t pid = 0;
	const int r = errors < 0 ? errno : spawn(&pid, argv, pair[1], errors);

	close(pair[1]);
	if (r) {
		close(pair[0]);
		close_descriptor(&errors);
		return r;
	}
	*transport = (struct transport){ .fd = pair[0], .ssh = pid, .ssh_errors = errors };
	return 0;
}

int sp_ssh_open(struct transport *transport, const char *address, const char *path, bool may_ask,
		struct error *error)
{
	struct destination to = { 0 };
	const char *argv[ARRAY_SIZE(plain_pipe) + 9] = { 0 };
	size_t count = ARRAY_SIZE(plain_pipe);

	memcpy(argv, plain_pipe, sizeof(plain_pipe));
	if (!parse_destination(&to, address))
		return error_set(error, -EINVAL, "\"%s\" is not of the form [user@]host[:port]",
				 address);

	autofree char *command = bridge_command(path);

	if (!may_ask)
		argv[count++] = "-oBatchMode=yes";
	if (to.user) {
		argv[count++] = "-l";
		argv[count++] = to.user;
	}
	if (to.port) {
		argv[count++] = "-p";
		argv[count++] = to.port;
	}
	argv[count++] = "--";
	argv[count++] = to.host;
	argv[count] = command;

	const int r = command ? start(transport, argv) : ENOMEM;

	return r ? error_set(error, -r, "cannot run ssh: %s", strerror(r)) : 0;
}

void sp_ssh_explain(const struct transport *transport, struct error *error)
{
	char tail[sizeof(error->message)];
	const off_t room = sizeof(tail) - 1;
	struct stat file;

	if (fstat(transport->ssh_errors, &file) < 0)
		return;

	ssize_t length = pread(transport->ssh_errors, tail, sizeof(tail) - 1,
			       file.st_size > room ? file.st_size - room : 0);

	while (length > 0 && (tail[length - 1] == '\n' || tail[length - 1] == '\r'))
		length--;
	if (length <= 0)
		return;
	tail[length] = '\0';

	const char *newline = strrchr(tail, '\n');

	error_set(error, 0, "%s", newline ? newline + 1 : tail);
}

void sp_ssh_end(const struct transport *transport)
{
	/* A caller that reaps all children may have been first; then the pid is not ours. */
	for (int waited_ms = 0; waitpid(transport->ssh, NULL, WNOHANG) == 0; waited_ms++) {
		kill(transport->ssh, waited_ms < EXIT_WAIT_MS ? SIGTERM : SIGKILL);
		poll(NULL, 0, 1);
	}
	close(transport->ssh_errors);
}
