/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "client/cli.h"

/* A login over ssh gets time enough to type a password. */
#define LOGIN_TIMEOUT_MS 120000
#define CALL_TIMEOUT_MS 10000

struct segpanel *cli_connect(struct invocation *in)
{
	const char *host = in->options[OPTION_HOST].text;

	if (in->sp)
		return in->sp;
	in->sp = segpanel_new();
	if (!in->sp)
		cli_exit(in, failure("cannot start: %s", strerror(errno)));
	segpanel_set_timeout(in->sp, host ? LOGIN_TIMEOUT_MS : CALL_TIMEOUT_MS);
	report_or_exit(in, segpanel_connect_to(in->sp, host, in->options[OPTION_SOCKET].text));
	segpanel_set_timeout(in->sp, CALL_TIMEOUT_MS);
	return in->sp;
}

const struct segpanel_layout *cli_get_layout(struct invocation *in)
{
	report_or_exit(in, segpanel_get_layout(cli_connect(in), in->panel, &in->layout));
	return in->layout;
}

int cli_ask(struct invocation *in, const char *method, char **result)
{
	char params[NAME_SIZE + sizeof("{\"panel\":\"\"}")];

	if (!in->panel)
		return segpanel_call(cli_connect(in), method, NULL, result);
	if (!name_valid(in->panel))
		cli_exit(in, failure("there is no panel \"%s\"", in->panel));
	snprintf(params, sizeof(params), "{\"panel\":\"%s\"}", in->panel);
	return segpanel_call(cli_connect(in), method, params, result);
}
