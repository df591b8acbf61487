/* SPDX-License-Identifier: MIT */
#include "client/draft.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "client/program.h"

/* The daemon runs as a user of its own, and has to read the file whatever the umask. */
#define MODE 0644

static bool cannot_write(const char *path, int code)
{
	failure("cannot write %s: %s", path, strerror(code));
	return false;
}

bool draft_open(struct draft *draft, const char *path)
{
	snprintf(draft->path, PATH_MAX, "%s", path);
	if (snprintf(draft->temporary, PATH_MAX, "%s.%d", path, (int)getpid()) >= PATH_MAX)
		return cannot_write(path, ENAMETOOLONG);
	draft->stream = fopen(draft->temporary, "wxe");
	if (!draft->stream)
		return cannot_write(path, errno);
	/* FAT refuses modes, and its files are readable anyway. */
	fchmod(fileno(draft->stream), MODE);
	return true;
}

bool draft_flush(const struct draft *draft)
{
	if (fflush(draft->stream) != 0 || ferror(draft->stream) || fsync(fileno(draft->stream)) < 0)
		return cannot_write(draft->path, errno);
	return true;
}

/* Takes the name, or fails if something has it. RENAME_NOREPLACE is not on every file system. */
static bool claim(const char *path)
{
	autoclose const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, MODE);

	return fd >= 0;
}

bool draft_publish(const struct draft *draft, bool replace)
{
	if (!draft_flush(draft))
		return false;
	if ((!replace && !claim(draft->path)) || rename(draft->temporary, draft->path) < 0)
		return cannot_write(draft->path, errno);
	return true;
}

void draft_close(struct draft *draft)
{
	if (!draft->stream)
		return;
	fclose(draft->stream);
	unlink(draft->temporary);
}
