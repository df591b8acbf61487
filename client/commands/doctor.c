/* SPDX-License-Identifier: MIT */
/* The checks need libgpiod and libi2c, which no other command should have to load. */
#include <errno.h>
#include <libgen.h>
#include <limits.h>

#include "build-config.h"
#include "client/cli.h"

#define PROGRAM "segpanel-doctor"

/* A build tree's own doctor comes before an installed one. */
static void find_doctor(char path[PATH_MAX])
{
	char self[PATH_MAX] = "";

	if (readlink("/proc/self/exe", self, sizeof(self) - 1) > 0) {
		snprintf(path, PATH_MAX, "%s/../doctor/" PROGRAM, dirname(self));
		if (access(path, X_OK) == 0)
			return;
	}
	snprintf(path, PATH_MAX, "%s", LIBEXEC_DIR "/" PROGRAM);
}

static int run_doctor(struct invocation *in)
{
	char path[PATH_MAX];
	const char *argv[6] = { path };
	size_t count = 1;

	if (!HAVE_DOCTOR)
		return failure(
			"this segpanel was built without the doctor (-Ddoctor=disabled); "
			"\"segpanel status\" and \"segpaneld --check\" tell part of the same");
	if (given(in, OPTION_HOST))
		usage_error(in, "doctor looks at this machine; run it on the other, with ssh");
	if (in->panel)
		usage_error(in, "doctor checks every panel, and takes no --panel");
	if (given(in, OPTION_CONFIG)) {
		argv[count++] = "--config";
		argv[count++] = in->options[OPTION_CONFIG].text;
	}
	if (given(in, OPTION_SOCKET)) {
		argv[count++] = "--socket";
		argv[count] = in->options[OPTION_SOCKET].text;
	}
	find_doctor(path);
	execv(path, (char *const *)argv);
	return failure("cannot run %s: %s", path, strerror(errno));
}

const struct command command_doctor = {
	.name = "doctor",
	.summary = "explain why a panel is dark",
	.details = "Checks the configuration, the GPIO lines, I2C and SPI, permissions and the\n"
		   "daemon, and gives a remedy for each finding. The daemon need not be running.",
	.examples = "sudo segpanel doctor\n"
		    "segpanel doctor --config ./segpanel.conf",
	.options = TAKES(CONFIG),
	.run = run_doctor,
};
