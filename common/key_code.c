/* SPDX-License-Identifier: MIT */
#include "common/key_code.h"

#include <ctype.h>
#include <errno.h>
#include <libevdev/libevdev.h>

#include "common/hint.h"

int key_code_parse(const char *word, struct error *error)
{
	char upper[64] = "";
	struct hint hint = { .given = upper };

	for (size_t i = 0; word[i] && i + 1 < sizeof(upper); i++)
		upper[i] = (char)toupper((unsigned char)word[i]);

	const int code = libevdev_event_code_from_name(EV_KEY, upper);

	if (code > 0 && code < KEY_MAX)
		return code;
	for (unsigned known = 1; known < KEY_MAX; known++)
		if (libevdev_event_code_get_name(EV_KEY, known))
			hint_offer(&hint, libevdev_event_code_get_name(EV_KEY, known));
	return error_set(error, -EINVAL, "\"%s\" is not a Linux key code; the nearest is %s", word,
			 hint.nearest);
}
