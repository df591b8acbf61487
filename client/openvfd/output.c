/* SPDX-License-Identifier: MIT */
#include "client/openvfd/output.h"

void output_config(FILE *out, const struct box *box, const char *source)
{
	const struct controller *controller = box->controller;

	fprintf(out, "; Imported from OpenVFD's %s.\n\n[panel front]\n", source);
	fprintf(out, "chip = %s\nlayout = " OUTPUT_LAYOUT "\n", controller->chip);
	fputs("; These offsets are those of the kernel that the vfd.conf was written for.\n"
	      "; Vendor and mainline kernels can differ by one: compare them with gpioinfo.\n"
	      "; The line next door may be a pin of an I2C, SPI or UART controller, which looks "
	      "unused\n"
	      "; but is cut off until reboot. \"sudo segpanel doctor --config FILE\" finds "
	      "those.\n",
	      out);
	for (size_t i = 0; i < BOX_LINES_MAX && controller->pins[i]; i++)
		fprintf(out, "%s = %s\n", controller->pins[i], box->lines[i]);
	if (box->slow)
		fputs("write_speed = 20kHz\n", out);
	/* Only the chips with a select line have a speed of their own for reads. */
	if (box->slow && controller->pins[BOX_LINES_MAX - 1])
		fputs("read_speed = 20kHz\n", out);
	fputs("; To show the time whenever nothing else is shown:\n; clock = yes\n", out);
}

static void print_spots(FILE *out, const char *key, const struct position *spots, size_t count)
{
	fprintf(out, "%s =", key);
	for (size_t i = 0; i < count; i++)
		if (spots[i].segment)
			fprintf(out, " %u:%u", spots[i].common, spots[i].segment);
		else
			fputs(" -", out);
	fputc('\n', out);
}

void output_layout(FILE *out, const struct box *box, const struct box_layout *layout,
		   const char *source)
{
	fprintf(out, "; Imported from OpenVFD's %s.\n", source);
	if (box->common_anode)
		fputs("; The glass is common anode. Some have on SEG1 what others have on SEG8:\n"
		      "; if one digit or all the icons stay dark, change each :8 to :1.\n",
		      out);
	fputs("\n[field main]\ntype = 7seg\n; a b c d e f g dp, leftmost digit first\n", out);
	for (unsigned digit = 0; digit < BOX_DIGITS; digit++) {
		char key[16];

		snprintf(key, sizeof(key), "digit%u", digit + 1);
		print_spots(out, key, layout->digits[digit], BOX_SEGMENTS + 1);
	}
	if (layout->colon.count > 0)
		print_spots(out, "colon2", layout->colon.spots, layout->colon.count);
	if (layout->icon_count > 0)
		fputs("\n[icons]\n", out);
	for (size_t i = 0; i < layout->icon_count; i++) {
		const struct light *icon = &layout->icons[i];

		if (icon->same_as)
			fprintf(out, "%s = %s\n", icon->name, icon->same_as);
		else
			print_spots(out, icon->name, icon->spots, icon->count);
	}
}
