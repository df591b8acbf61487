/* SPDX-License-Identifier: MIT */
#include "socket/rpc_text.h"

static void open_reply(struct buffer *text, json_object *id)
{
	buffer_add_string(text, "{\"jsonrpc\":\"2.0\",\"id\":");
	buffer_add_string(text, json_text(id));
}

void rpc_text_open_result(struct buffer *text, json_object *id)
{
	open_reply(text, id);
	buffer_add_string(text, ",\"result\":");
}

void rpc_text_error(struct buffer *text, json_object *id, enum failure failure, const char *message)
{
	autoput json_object *error = json_object_new_object();

	json_add_int(error, "code", failure_names(failure)->code);
	json_add_string(error, "message", message);
	json_add_string(json_add(error, "data", json_object_new_object()), "name",
			failure_names(failure)->name);
	open_reply(text, id);
	buffer_add_string(text, ",\"error\":");
	buffer_add_string(text, json_text(error));
	buffer_add_string(text, "}");
}

void rpc_text_notification(struct buffer *text, const char *method, json_object *params)
{
	buffer_add_string(text, "{\"jsonrpc\":\"2.0\",\"method\":\"");
	buffer_add_string(text, method);
	buffer_add_string(text, "\",\"params\":");
	buffer_add_string(text, json_text(params));
	buffer_add_string(text, "}\n");
	json_object_put(params);
}
