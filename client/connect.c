/* SPDX-License-Identifier: MIT */
#include <errno.h>

#include "client/cli.h"

/* A login over ssh gets time enough to type a password. */
#define LOGIN_TIMEOUT_MS 120000
#define CALL_TIMEOUT_MS 10000

int cli_connect(struct invocation *in)
{
	const char *host = in->options[OPTION_HOST].text;

	if (in->sp)
		return STATUS_DONE;
	in->sp = segpanel_new();
	if (!in->sp)
		return failure("cannot start: %s", strerror(errno));
	segpanel_set_timeout(in->sp, host ? LOGIN_TIMEOUT_MS : CALL_TIMEOUT_MS);

	const int r = segpanel_connect_to(in->sp, host, in->options[OPTION_SOCKET].text);

	segpanel_set_timeout(in->sp, CALL_TIMEOUT_MS);
	return report(in, r);
}

int cli_get_layout(struct invocation *in, struct segpanel_layout **layout)
{
	const int status = cli_connect(in);

	if (status != STATUS_DONE)
		return status;
	return report(in, segpanel_get_layout(in->sp, in->panel, layout));
}

static int call(struct invocation *in, const char *method, const char *params, char **result)
{
	const int status = cli_connect(in);

	if (status != STATUS_DONE)
		return status;
	return report(in, segpanel_call(in->sp, method, params, result));
}

int cli_ask(struct invocation *in, const char *method, char **result)
{
	char params[NAME_SIZE + sizeof("{\"panel\":\"\"}")];

	if (!in->panel)
		return call(in, method, NULL, result);
	if (!name_valid(in->panel))
		return failure("there is no panel \"%s\"", in->panel);
	snprintf(params, sizeof(params), "{\"panel\":\"%s\"}", in->panel);
	return call(in, method, params, result);
}

int print_result_of(struct invocation *in, const char *method, const char *params)
{
	autofree char *result = NULL;
	const int status = call(in, method, params, &result);

	if (status == STATUS_DONE)
		puts(result);
	return status;
}

int print_json_of(struct invocation *in, const char *method)
{
	autofree char *result = NULL;
	const int status = cli_ask(in, method, &result);

	if (status == STATUS_DONE)
		puts(result);
	return status;
}
