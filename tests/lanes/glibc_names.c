/* SPDX-License-Identifier: MIT */
/*
 * Debian builds its libraries against glibc only. These are the few of glibc's own functions that
 * they call while a panel is lit, so that they can run beside programs that were built with musl.
 */
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int checked_vsnprintf(char *text, size_t size, int level, size_t room, const char *format,
		      va_list arguments) __asm__("__vsnprintf_chk")
	__attribute__((format(printf, 5, 0)));
int checked_snprintf(char *text, size_t size, int level, size_t room, const char *format,
		     ...) __asm__("__snprintf_chk") __attribute__((format(printf, 5, 6)));
int checked_vasprintf(char **text, int level, const char *format,
		      va_list arguments) __asm__("__vasprintf_chk")
	__attribute__((format(printf, 3, 0)));
char *checked_strcat(char *text, const char *tail, size_t room) __asm__("__strcat_chk");
int checked_open(const char *path, int flags) __asm__("__open64_2");
int large_fcntl(int fd, int command, long argument) __asm__("fcntl64");
int register_atfork(void) __asm__("__register_atfork");
void unavailable(const char *name);

int checked_vsnprintf(char *text, size_t size, int level, size_t room, const char *format,
		      va_list arguments)
{
	(void)level;
	return vsnprintf(text, size < room ? size : room, format, arguments);
}

int checked_snprintf(char *text, size_t size, int level, size_t room, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	const int length = checked_vsnprintf(text, size, level, room, format, arguments);

	va_end(arguments);
	return length;
}

int checked_vasprintf(char **text, int level, const char *format, va_list arguments)
{
	(void)level;
	return vasprintf(text, format, arguments);
}

char *checked_strcat(char *text, const char *tail, size_t room)
{
	return strncat(text, tail, room - strlen(text) - 1);
}

int checked_open(const char *path, int flags)
{
	return open(path, flags);
}

int large_fcntl(int fd, int command, long argument)
{
	return fcntl(fd, command, argument);
}

/* libsystemd wants to hear of a fork, and the daemon makes none. */
int register_atfork(void)
{
	return 0;
}

/* musl.py sends here every other function that the libraries ask for and musl lacks. */
void unavailable(const char *name)
{
	fprintf(stderr, "a library called %s(), which only glibc has\n", name);
	abort();
}
