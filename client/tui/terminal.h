/* SPDX-License-Identifier: MIT */
#pragma once

#include <stdbool.h>
#include <sys/ioctl.h>
#include <termios.h>

/* The keys that send an escape sequence are numbered above those that send one byte. */
enum {
	INPUT_UP = 256,
	INPUT_DOWN,
	INPUT_RIGHT,
	INPUT_LEFT,
	INPUT_BACK_TAB,
	INPUT_PAGE_UP,
	INPUT_PAGE_DOWN,
	INPUT_OTHER,
};

struct terminal {
	struct termios saved;
	bool has_keyboard;
	/* This is readable when a signal has come, for terminal_handle_signal() to deal with. */
	int signal_fd;
};

/* Takes over the screen and the keyboard. Returns 0 or a negative errno. */
int terminal_open(struct terminal *terminal);
void terminal_close(const struct terminal *terminal);

/* Returns false if the program should end. On Ctrl-Z it gives the terminal back and stops. */
bool terminal_handle_signal(const struct terminal *terminal);

/* The size is 80 by 24 if there is no terminal to ask. */
struct winsize terminal_size(void);

/* Takes one key from what was typed, and steps past it. */
int terminal_next_key(const char **typed);
