/* SPDX-License-Identifier: MIT */
#include "common/text_file.h"

#include <errno.h>
#include <fcntl.h>

#include "common/utf8.h"

#define READ_STEP 4096

int file_read(const char *path, size_t limit, char **bytes, size_t *size, struct error *error)
{
	autoclose int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	autofree char *buffer = NULL;
	size_t used = 0;
	ssize_t got;

	if (fd < 0)
		return error_set(error, -errno, "%s", strerror(errno));
	do {
		char *larger = realloc(buffer, used + READ_STEP + 1);

		if (!larger)
			return error_set(error, -ENOMEM, "out of memory");
		buffer = larger;
		got = read(fd, buffer + used, READ_STEP);
		if (got < 0)
			return error_set(error, -errno, "%s", strerror(errno));
		used += (size_t)got;
		if (used > limit)
			return error_set(error, -EFBIG,
					 "the file is larger than the limit of %zu KiB",
					 limit / 1024);
	} while (got > 0);
	buffer[used] = '\0';
	*bytes = take(buffer);
	*size = used;
	return 0;
}

static uint32_t utf16_unit(const unsigned char *bytes, bool big_endian)
{
	return (uint32_t)bytes[!big_endian] << 8 | bytes[big_endian];
}

static size_t from_utf16(const unsigned char *bytes, size_t size, char *out)
{
	const bool big_endian = bytes[0] == 0xfe;
	size_t used = 0;

	for (size_t i = 2; i + 1 < size; i += 2) {
		uint32_t character = utf16_unit(bytes + i, big_endian);

		if (character >> 10 == 0x36 && i + 3 < size &&
		    utf16_unit(bytes + i + 2, big_endian) >> 10 == 0x37) {
			i += 2;
			character = 0x10000 + ((character & 0x3ff) << 10 |
					       (utf16_unit(bytes + i, big_endian) & 0x3ff));
		}
		used += utf8_encode(out + used, character);
	}
	return used;
}

static void normalize(char *text)
{
	char *out = text;

	while (*text) {
		if (strncmp(text, "\xef\xbb\xbf", 3) == 0) {
			text += 3;
		} else if (strncmp(text, "\xc2\xa0", 2) == 0) {
			*out++ = ' ';
			text += 2;
		} else if (*text == '\r') {
			/* A file that was converted twice has CR CR LF. */
			const size_t returns = strspn(text, "\r");

			text += text[returns] == '\n' ? returns + 1 : 1;
			*out++ = '\n';
		} else {
			*out++ = *text++;
		}
	}
	*out = '\0';
}

int text_file_read(const char *path, size_t limit, char **text, struct error *error)
{
	autofree char *bytes = NULL;
	size_t size = 0;
	const int r = file_read(path, limit, &bytes, &size, error);

	if (!bytes)
		return r;

	autofree char *out = malloc(size / 2 * 3 + 2);

	if (!out)
		return error_set(error, -ENOMEM, "out of memory");
	if (size >= 2 && (memcmp(bytes, "\xff\xfe", 2) == 0 || memcmp(bytes, "\xfe\xff", 2) == 0))
		size = from_utf16((const unsigned char *)bytes, size, out);
	else
		memcpy(out, bytes, size);
	if (memchr(out, '\0', size))
		return error_set(error, -EILSEQ,
				 "the file has NUL bytes, so it is binary, UTF-32, or UTF-16 "
				 "without a byte-order mark" REMEDY "save it as UTF-8");
	/* DOS tools end a file with Ctrl-Z. */
	out[size > 0 && out[size - 1] == '\x1a' ? size - 1 : size] = '\0';
	normalize(out);
	*text = take(out);
	return 0;
}
