/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "common/utf8.h"
#include "lib/handle.h"

const char *segpanel_error(const struct segpanel *sp)
{
	return sp->error.message;
}

const char *segpanel_error_name(const struct segpanel *sp)
{
	return sp->error_name;
}

const char *segpanel_warning(const struct segpanel *sp, size_t index)
{
	return segpanel_list_get(sp_list(sp->result, "warnings"), index);
}

void sp_reset_outcome(struct segpanel *sp)
{
	json_object_put(take(sp->result));
	sp->error.message[0] = '\0';
	sp->error_name[0] = '\0';
}

int sp_fail(struct segpanel *sp, int code, const char *name, const char *format, ...)
{
	va_list arguments;

	sp_reset_outcome(sp);
	va_start(arguments, format);
	error_format(sp->error.message, sizeof(sp->error.message), format, arguments);
	va_end(arguments);
	utf8_printable(sp->error_name, sizeof(sp->error_name), name);
	return code;
}

int sp_fail_memory(struct segpanel *sp)
{
	return sp_fail(sp, -ENOMEM, "out_of_memory", "out of memory");
}
