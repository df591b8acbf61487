/* SPDX-License-Identifier: MIT */
#include "client/openvfd/vfd_file.h"

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/text_file.h"

#define FILE_SIZE_MAX (64 * 1024)
#define BLANKS " \t"

static const char *const names[VFD_VARIABLES] = {
	[VFD_CLK] = "vfd_gpio_clk",
	[VFD_DAT] = "vfd_gpio_dat",
	[VFD_STB] = "vfd_gpio_stb",
	[VFD_CHIP_NAME] = "vfd_gpio_chip_name",
	[VFD_CHARS] = "vfd_chars",
	[VFD_DOT_BITS] = "vfd_dot_bits",
	[VFD_DISPLAY_TYPE] = "vfd_display_type",
};

int vfd_file_fault(const struct vfd_file *file, enum vfd_variable variable, struct error *error,
		   const char *format, ...)
{
	struct error cause;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(cause.message, sizeof(cause.message), format, arguments);
	va_end(arguments);
	return error_set(error, -EINVAL, "%s:%u: %s: %s", file->path, file->line[variable],
			 names[variable], cause.message);
}

static int read_value(struct vfd_file *file, enum vfd_variable variable, const char *text,
		      struct error *error)
{
	const bool quoted = *text == '\'' || *text == '"';
	const char *end = quoted ? strchr(text + 1, *text) : text + strcspn(text, BLANKS ";");

	if (!end)
		return vfd_file_fault(file, variable, error, "the closing quote is missing");

	const char *rest = end + quoted + strspn(end + quoted, BLANKS ";");

	if (*rest && *rest != '#')
		return vfd_file_fault(file, variable, error,
				      "only a comment may follow the value, not \"%s\"", rest);
	text += quoted;
	if (end - text >= VFD_VALUE_SIZE)
		return vfd_file_fault(file, variable, error, "the value is too long");
	snprintf(file->value[variable], VFD_VALUE_SIZE, "%.*s", (int)(end - text), text);
	return 0;
}

static int read_line(struct vfd_file *file, const char *text, unsigned line, struct error *error)
{
	size_t length = 0;

	text += strspn(text, BLANKS);
	if (!*text || *text == '#')
		return 0;
	if (strncmp(text, "export ", strlen("export ")) == 0)
		text += strlen("export ");
	while (isalnum((unsigned char)text[length]) || text[length] == '_')
		length++;
	/* Skipping it could give the wrong panel, as it may be a condition. */
	if (length == 0 || text[length] != '=')
		return error_set(error, -EINVAL,
				 "%s:%u: this is not an assignment such as vfd_chars='0,1,2,3,4'; "
				 "the file is read and never run, so take the line out",
				 file->path, line);
	for (unsigned variable = 0; variable < VFD_VARIABLES; variable++) {
		if (strlen(names[variable]) != length ||
		    strncmp(text, names[variable], length) != 0)
			continue;
		file->line[variable] = line;
		return read_value(file, variable, text + length + 1, error);
	}
	return 0;
}

int vfd_file_read(struct vfd_file *file, const char *path, struct error *error)
{
	autofree char *text = NULL;
	int r = text_file_read(path, FILE_SIZE_MAX, &text, error);

	if (r < 0)
		return error_set(error, r, "cannot read %s: %s", path, error->message);

	char *rest = text;

	*file = (struct vfd_file){ .path = path };
	for (unsigned line = 1; r == 0 && rest; line++)
		r = read_line(file, strsep(&rest, "\n"), line, error);
	return r;
}

int vfd_file_numbers(const struct vfd_file *file, enum vfd_variable variable, size_t min,
		     size_t max, unsigned numbers[VFD_NUMBERS_MAX], struct error *error)
{
	const char *text = file->value[variable];

	if (!file->line[variable])
		return error_set(error, -EINVAL, "%s does not set %s; is it an OpenVFD vfd.conf?",
				 file->path, names[variable]);
	for (size_t count = 1; count <= max; count++) {
		char *end;
		/* The kernel reads a module's parameters so too: 0x is hexadecimal, and 0 octal. */
		const unsigned long number = strtoul(text, &end, 0);

		if (end == text || number > UINT16_MAX)
			break;
		numbers[count - 1] = (unsigned)number;
		end += strspn(end, BLANKS);
		if (!*end && count >= min)
			return 0;
		if (*end != ',')
			break;
		text = end + 1;
	}
	return vfd_file_fault(file, variable, error,
			      "\"%s\" is not %zu numbers with commas between",
			      file->value[variable], min);
}
