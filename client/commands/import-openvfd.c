/* SPDX-License-Identifier: MIT */
#include <errno.h>
#include <sys/stat.h>

#include "client/cli.h"
#include "client/draft.h"
#include "client/openvfd/output.h"
#include "common/utf8.h"

static bool open_in(struct draft *draft, const char *folder, const char *name, bool force)
{
	char path[PATH_MAX + 1];
	struct stat status;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	if (lstat(path, &status) < 0 || (force && !S_ISDIR(status.st_mode)))
		return draft_open(draft, path);
	failure("%s exists; %s", path,
		force ? "it is a folder" : "choose another --output, or replace it with --force");
	return false;
}

static int make_folders(const char *folder)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/", folder);
	for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		if (mkdir(path, 0777) < 0 && errno != EEXIST)
			return failure("cannot make the folder %s: %s", path, strerror(errno));
		*slash = '/';
	}
	return STATUS_DONE;
}

static int write_files(const struct invocation *in, const struct box *box,
		       const struct box_layout *layout)
{
	const char *folder = in->options[OPTION_OUTPUT].text;
	const bool force = given(in, OPTION_FORCE);
	CLEANUP(draft_close) struct draft config = { 0 };
	CLEANUP(draft_close) struct draft layout_file = { 0 };
	char source[NAME_MAX];

	utf8_printable(source, sizeof(source), basename(in->args[0]));
	if (make_folders(folder) != STATUS_DONE ||
	    !open_in(&config, folder, OUTPUT_CONFIG, force) ||
	    !open_in(&layout_file, folder, OUTPUT_LAYOUT, force))
		return STATUS_FAILED;
	output_config(config.stream, box, source);
	output_layout(layout_file.stream, box, layout, source);
	/* A full disk must not leave a new layout beside an old configuration. */
	if (!draft_flush(&config) || !draft_publish(&layout_file, force) ||
	    !draft_publish(&config, force))
		return STATUS_FAILED;
	print_safely("Wrote %s\n", layout_file.path);
	print_safely("Wrote %s\n", config.path);
	return STATUS_DONE;
}

static int run_import(struct invocation *in)
{
	struct vfd_file file;
	struct box box;
	struct box_layout layout;
	struct error error;

	if (!given(in, OPTION_OUTPUT) || !*in->options[OPTION_OUTPUT].text)
		usage_error(in, "say where to write, with --output DIR");
	if (vfd_file_read(&file, in->args[0], &error) < 0 || box_read(&box, &file, &error) < 0 ||
	    box_layout_make(&layout, &box, &file, &error) < 0)
		return failure("%s", error.message);
	if (write_files(in, &box, &layout) != STATUS_DONE)
		return STATUS_FAILED;
	puts("The GPIO offsets are those of the kernel that the file was written for. Vendor and\n"
	     "mainline kernels can differ by one, so if the panel stays dark, check them with "
	     "gpioinfo.\n"
	     "Run \"sudo segpanel doctor --config FILE\" before you apply them: a line that looks\n"
	     "unused may be a pin of an I2C, SPI or UART controller, and taking it cuts that off.");
	return STATUS_DONE;
}

const struct command command_import_openvfd = {
	.name = "import-openvfd",
	.arguments = "FILE --output DIR",
	.summary = "turn an OpenVFD vfd.conf into a configuration",
	.details = "Writes DIR/" OUTPUT_CONFIG " and DIR/" OUTPUT_LAYOUT
		   ", and replaces neither without\n"
		   "--force. The file is read and never run. No daemon is needed.",
	.examples = "sudo segpanel import-openvfd vfd.conf --output /etc/segpanel",
	.options = TAKES(OUTPUT) | TAKES(FORCE),
	.min_args = 1,
	.max_args = 1,
	.run = run_import,
};
