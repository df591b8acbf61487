/* SPDX-License-Identifier: MIT */
#include "lib/value.h"

const char *sp_string(const void *object, const char *name)
{
	return json_get_text(object, name);
}

int sp_int(const void *object, const char *name)
{
	return json_object_get_int(json_get(object, name));
}

uint64_t sp_count(const void *object, const char *name)
{
	return json_object_get_uint64(json_get(object, name));
}

bool sp_bool(const void *object, const char *name)
{
	return json_get_bool(object, name);
}

const struct segpanel_list *sp_list(const void *object, const char *name)
{
	return (const struct segpanel_list *)json_get(object, name);
}

void *sp_element(const void *object, const char *name, size_t index)
{
	return json_at(json_get(object, name), index);
}

size_t segpanel_list_count(const struct segpanel_list *list)
{
	return json_length((const json_object *)list);
}

const char *segpanel_list_get(const struct segpanel_list *list, size_t index)
{
	if (index >= segpanel_list_count(list))
		return NULL;

	const char *text = json_object_get_string(json_at((const json_object *)list, index));

	return text ? text : "";
}

bool segpanel_list_has(const struct segpanel_list *list, const char *entry)
{
	for (size_t i = 0; i < segpanel_list_count(list); i++)
		if (streq(segpanel_list_get(list, i), entry))
			return true;
	return false;
}

bool sp_add_unless_auto(json_object *object, const char *name, int number)
{
	return object && (number == SEGPANEL_AUTO || json_add_int(object, name, number));
}
