/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>

#include "client/map/files.h"

static bool fill(int fd, findings_writer *writer, const struct findings *found, const char *chip)
{
	FILE *out = fdopen(fd, "w");

	if (!out) {
		close(fd);
		return false;
	}
	writer(out, found, chip);

	/* The daemon runs as a user of its own, and has to read it. */
	const bool written = fflush(out) == 0 && !ferror(out) && fchmod(fd, 0644) == 0;

	return fclose(out) == 0 && written;
}

/* Takes the name, or fails if something has it. RENAME_NOREPLACE is not on every file system. */
static bool claim(const char *path)
{
	autoclose const int fd = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);

	return fd >= 0;
}

int write_file(const char *path, bool replace, findings_writer *writer,
	       const struct findings *found, const char *chip, struct error *error)
{
	autofree char *temporary = NULL;

	if (asprintf(&temporary, "%s.XXXXXX", path) < 0)
		return error_set(error, -ENOMEM, "out of memory");

	const int fd = mkostemp(temporary, O_CLOEXEC);

	if (fd >= 0 && fill(fd, writer, found, chip) && (replace || claim(path)) &&
	    rename(temporary, path) == 0)
		return 0;

	const int code = errno;

	if (fd >= 0)
		unlink(temporary);
	return error_set(error, -code, "cannot write %s: %s", path, strerror(code));
}
