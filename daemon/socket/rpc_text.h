/* SPDX-License-Identifier: MIT */
#pragma once

/* These write JSON-RPC 2.0 messages as text. */

#include "methods/call.h"
#include "socket/buffer.h"

/* These leave out the newline, since a reply may be part of a batch. */
void rpc_text_open_result(struct buffer *text, json_object *id);
void rpc_text_error(struct buffer *text, json_object *id, enum failure failure,
		    const char *message);

/* Adds a whole line, and takes ownership of `params`. */
void rpc_text_notification(struct buffer *text, const char *method, json_object *params);
