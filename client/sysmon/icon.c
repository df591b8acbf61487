/* SPDX-License-Identifier: MIT */
#include <ctype.h>

#include "client/sysmon/source.h"
#include "client/sysmon/system.h"

/* Matches whole words only, since "disconnected" ends in "connected". */
static bool has_word(const char *text, const char *word)
{
	for (const char *at = text; *word && (at = strstr(at, word)); at++)
		if ((at == text || !isalnum((unsigned char)at[-1])) &&
		    !isalnum((unsigned char)at[strlen(word)]))
			return true;
	return false;
}

/* Takes ownership of `files`. If no word is given, it is enough that a file exists. */
static bool any_file(glob_t files, const char *word)
{
	char text[FILE_TEXT_SIZE];
	bool found = false;

	for (size_t i = 0; i < files.gl_pathc && !found; i++)
		found = !word || (system_read(files.gl_pathv[i], "", text) && has_word(text, word));
	globfree(&files);
	return found;
}

void icon_sample(struct icon *icon, const char *root, uint64_t now)
{
	uint64_t bytes = 0;
	const bool found =
		icon->disk && system_disk_bytes(root, icon->disk, DIRECTION_BOTH, &bytes);

	meter_feed(&icon->meter, found, bytes, now);
}

bool icon_is_lit(const struct icon *icon, const char *root)
{
	const bool holds =
		(icon->link &&
		 any_file(system_glob(root, "/sys/class/net/%s/carrier", icon->link), "1")) ||
		(icon->exists && any_file(system_glob(root, "%s", icon->exists), NULL)) ||
		(icon->file && any_file(system_glob(root, "%s", icon->file), icon->contains)) ||
		(icon->meter.has_rate && icon->meter.rate > 0);

	return holds != icon->invert;
}
