/* SPDX-License-Identifier: MIT */
#include <dirent.h>
#include <errno.h>
#include <limits.h>

#include "build-config.h"
#include "client/cli.h"
#include "common/ini.h"
#include "common/text_file.h"

#define SUFFIX ".layout"

static int is_layout(const struct dirent *entry)
{
	const char *suffix = strrchr(entry->d_name, '.');

	return suffix && suffix != entry->d_name && streq(suffix, SUFFIX);
}

/* A layout's first line says what it is for, if that line is a comment. */
static int print_layout(const char *folder, const char *file)
{
	autofree char *text = NULL;
	char path[PATH_MAX];
	struct error error;

	snprintf(path, sizeof(path), "%s/%s", folder, file);
	if (text_file_read(path, INI_FILE_MAX, &text, &error) < 0)
		return failure("cannot read %s: %s", path, error.message);
	text[text[0] == ';' || text[0] == '#' ? strcspn(text, "\r\n") : 0] = '\0';
	print_safely("%-20.*s %s\n", (int)(strlen(file) - strlen(SUFFIX)), file,
		     text + strspn(text, ";# \t"));
	return STATUS_DONE;
}

static int run_layouts(struct invocation *in)
{
	const char *folder = in->arg_count ? in->args[0] : LAYOUT_DIR;
	autofree struct dirent **entries = NULL;
	int status = STATUS_DONE;

	if (given(in, OPTION_HOST))
		usage_error(in, "layouts looks at this machine; run it on the other, with ssh");

	const int count = scandir(folder, &entries, is_layout, alphasort);

	if (count < 0)
		return failure("cannot list the layouts in %s: %s", folder, strerror(errno));
	for (int i = 0; i < count; i++) {
		if (print_layout(folder, entries[i]->d_name) != STATUS_DONE)
			status = STATUS_FAILED;
		free(entries[i]);
	}
	return status;
}

const struct command command_layouts = {
	.name = "layouts",
	.arguments = "[DIR]",
	.summary = "list the layouts of common modules",
	.details =
		"Lists the layouts that come with segpanel, or those in DIR, with the module that\n"
		"each is for. A name goes after \"layout =\" in segpanel.conf, and starts with "
		"the\n"
		"chip's. The daemon need not be running.",
	.examples = "segpanel layouts | grep tm1637",
	.max_args = 1,
	.run = run_layouts,
};
