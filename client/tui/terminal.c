/* SPDX-License-Identifier: MIT */
#include "client/tui/terminal.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <sys/signalfd.h>

#include "common/util.h"

/* The first turns to the alternate screen with no cursor or wrapping; the second undoes that. */
#define ENTER_SCREEN "\033[?1049h\033[?25l\033[?7l"
#define LEAVE_SCREEN "\033[m\033[?7h\033[?25h\033[?1049l"

static void enter(const struct terminal *terminal)
{
	struct termios direct = terminal->saved;

	direct.c_lflag &= ~(tcflag_t)(ICANON | ECHO);
	direct.c_cc[VMIN] = 1;
	direct.c_cc[VTIME] = 0;
	if (terminal->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &direct);
	fputs(ENTER_SCREEN, stdout);
}

static void leave(const struct terminal *terminal)
{
	fputs(LEAVE_SCREEN, stdout);
	fflush(stdout);
	if (terminal->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal->saved);
}

int terminal_open(struct terminal *terminal)
{
	static const int handled[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGTSTP, SIGWINCH };
	sigset_t signals;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(handled); i++)
		sigaddset(&signals, handled[i]);
	terminal->signal_fd = signalfd(-1, &signals, SFD_CLOEXEC);
	if (terminal->signal_fd < 0)
		return -errno;
	sigprocmask(SIG_BLOCK, &signals, NULL);
	terminal->has_keyboard = tcgetattr(STDIN_FILENO, &terminal->saved) == 0;
	enter(terminal);
	return 0;
}

void terminal_close(const struct terminal *terminal)
{
	leave(terminal);
	close(terminal->signal_fd);
}

bool terminal_handle_signal(const struct terminal *terminal)
{
	struct signalfd_siginfo info;

	if (read(terminal->signal_fd, &info, sizeof(info)) != sizeof(info))
		return false;
	if (info.ssi_signo != SIGTSTP)
		return info.ssi_signo == SIGWINCH;
	leave(terminal);
	kill(getpid(), SIGSTOP);
	enter(terminal);
	return true;
}

struct winsize terminal_size(void)
{
	struct winsize size = { 0 };

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	size.ws_col = size.ws_col ? size.ws_col : 80;
	size.ws_row = size.ws_row ? size.ws_row : 24;
	return size;
}

int terminal_next_key(const char **typed)
{
	const char *text = *typed;

	(*typed)++;
	if (text[0] != '\033' || (text[1] != '[' && text[1] != 'O'))
		return (unsigned char)text[0];

	const char *final = text + 2 + strspn(text + 2, "0123456789;");

	*typed = *final ? final + 1 : final;
	if (*final >= 'A' && *final <= 'D')
		return INPUT_UP + *final - 'A';
	if (*final == '~' && final == text + 3 && (text[2] == '5' || text[2] == '6'))
		return text[2] == '5' ? INPUT_PAGE_UP : INPUT_PAGE_DOWN;
	return *final == 'Z' ? INPUT_BACK_TAB : INPUT_OTHER;
}
