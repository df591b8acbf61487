/* SPDX-License-Identifier: MIT */
#include "methods/methods.h"

void method_unsubscribe(struct call *call)
{
	session_subscribe(call->session, &(struct subscription){ 0 });
	call->result = json_object_new_object();
}
