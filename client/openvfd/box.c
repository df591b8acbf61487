/* SPDX-License-Identifier: MIT */
#include "client/openvfd/box.h"

#include "client/program.h"
#include "common/name.h"

#define FLAG_COMMON_ANODE 0x01
#define FLAG_SLOW 0x40
#define NO_LINE 0xff
#define FIRST_OTHER_DISPLAY 0xfa
/* The kernel cuts a GPIO chip's label to this length. */
#define LABEL_MAX 31

static const struct controller controllers[] = {
	{ "fd628", { "clk", "dio", "stb" }, 7, { 1, 2, 3, 4, 5, 6, 7, 8 }, false, false },
	{ "fd620", { "clk", "dio", "stb" }, 5, { 1, 2, 3, 4, 5, 6, 7, 14 }, false, false },
	/* It has seven grids, but only five with the seven segments of a digit. */
	{ "tm1618", { "clk", "dio", "stb" }, 5, { 1, 2, 3, 4, 5, 12, 13, 14 }, false, false },
	{ "fd650", { "scl", "sda" }, 4, { 1, 2, 3, 4, 5, 6, 7, 8 }, true, true },
	{ "hbs658", { "clk", "dio" }, 5, { 1, 2, 3, 4, 5, 6, 7, 8 }, false, false },
	{ "fd655", { "scl", "sda" }, 5, { 1, 2, 3, 4, 5, 6, 7 }, true, false },
	{ "fd6551", { "scl", "sda" }, 5, { 1, 2, 3, 4, 5, 6, 7 }, true, false },
};

static int read_display(struct box *box, const struct vfd_file *file, struct error *error)
{
	static const char *const others[] = { "IL3829", "PCD8544", "SH1106", "SSD1306", "HD44780" };
	unsigned numbers[VFD_NUMBERS_MAX];
	const int r = vfd_file_numbers(file, VFD_DISPLAY_TYPE, 4, 4, numbers, error);

	if (r < 0)
		return r;

	const unsigned flags = numbers[2];
	const unsigned controller = numbers[3];

	if (controller >= FIRST_OTHER_DISPLAY &&
	    controller < FIRST_OTHER_DISPLAY + ARRAY_SIZE(others))
		return vfd_file_fault(file, VFD_DISPLAY_TYPE, error,
				      "the %s is a graphic or character display, and segpanel "
				      "drives segment displays only",
				      others[controller - FIRST_OTHER_DISPLAY]);
	if (controller >= ARRAY_SIZE(controllers))
		return vfd_file_fault(
			file, VFD_DISPLAY_TYPE, error,
			"controller %u is unknown; those of segment displays are 0 to %zu",
			controller, ARRAY_SIZE(controllers) - 1);
	if (numbers[0] >= BOX_TYPES)
		return vfd_file_fault(file, VFD_DISPLAY_TYPE, error,
				      "display type %u is unknown; the types are 0 to %d",
				      numbers[0], BOX_TYPES - 1);
	box->controller = &controllers[controller];
	box->type = numbers[0];
	box->common_anode = flags & FLAG_COMMON_ANODE && !box->controller->like_fd650;
	box->slow = flags & FLAG_SLOW;
	return 0;
}

static bool is_label(const char *text)
{
	return strlen(text) <= LABEL_MAX && !text[strspn(text, NAME_CHARACTERS ".:@")];
}

static int read_line(struct box *box, const struct vfd_file *file, enum vfd_variable variable,
		     struct error *error)
{
	static const char *const banks[] = { "periphs-banks", "aobus-banks", "gpio0",
					     "gpio1",	      "gpio2",	     "gpio3" };
	const char *label = file->value[VFD_CHIP_NAME];
	char *line = box->lines[variable - VFD_CLK];
	unsigned numbers[VFD_NUMBERS_MAX];
	const int r = vfd_file_numbers(file, variable, 3, 3, numbers, error);

	if (r < 0)
		return r;
	if (numbers[2] == NO_LINE)
		return vfd_file_fault(file, variable, error,
				      "0xFF says that there is no such line, but the %s needs it",
				      box->controller->chip);
	if (!is_label(label))
		return vfd_file_fault(
			file, VFD_CHIP_NAME, error,
			"\"%s\" is not the label of a GPIO chip; gpiodetect lists them", label);
	if (!*label && numbers[0] >= ARRAY_SIZE(banks))
		return vfd_file_fault(file, variable, error,
				      "bank %u is unknown; use 0 to 5, or set vfd_gpio_chip_name",
				      numbers[0]);
	snprintf(line, VFD_VALUE_SIZE, "%s:%u", *label ? label : banks[numbers[0]], numbers[1]);
	for (unsigned i = 0; box->lines[i] != line; i++)
		if (streq(box->lines[i], line))
			return vfd_file_fault(file, variable, error, "the line %s is used twice",
					      line);
	return 0;
}

static int read_indexes(struct box *box, const struct vfd_file *file, struct error *error)
{
	unsigned numbers[VFD_NUMBERS_MAX];
	unsigned shift = 0;
	const int r = vfd_file_numbers(file, VFD_CHARS, 1 + BOX_DIGITS, 7, numbers, error);

	if (r < 0)
		return r;
	for (unsigned i = 1; i <= BOX_DIGITS; i++) {
		for (unsigned other = 1; other < i; other++)
			if (numbers[other] == numbers[i])
				return vfd_file_fault(file, VFD_CHARS, error,
						      "digits %u and %u have the same index", other,
						      i);
		if (numbers[i] == 0 && box->controller->icons_on_points)
			shift = 1;
	}
	if (shift)
		notice("warning: the fd650's digits are 1 to 4, but vfd_chars appears to count "
		       "from 0, so each index was raised by one");
	box->icon_index = numbers[0] + shift;
	for (unsigned i = 0; i < BOX_DIGITS; i++)
		box->digit_index[i] = numbers[i + 1] + shift;
	return 0;
}

static int read_dot_bits(struct box *box, const struct vfd_file *file, struct error *error)
{
	const int r = vfd_file_numbers(file, VFD_DOT_BITS, BOX_SLOTS, VFD_NUMBERS_MAX,
				       box->dot_bits, error);

	for (unsigned slot = 0; r == 0 && slot < BOX_SLOTS; slot++)
		if (box->dot_bits[slot] >= BOX_SLOTS)
			return vfd_file_fault(file, VFD_DOT_BITS, error,
					      "there is no bit %u; the bits are 0 to %d",
					      box->dot_bits[slot], BOX_SLOTS - 1);
	return r;
}

int box_read(struct box *box, const struct vfd_file *file, struct error *error)
{
	*box = (struct box){ 0 };

	int r = read_display(box, file, error);

	for (unsigned i = 0; r == 0 && i < BOX_LINES_MAX && box->controller->pins[i]; i++)
		r = read_line(box, file, VFD_CLK + i, error);
	if (r == 0)
		r = read_indexes(box, file, error);
	return r < 0 ? r : read_dot_bits(box, file, error);
}
