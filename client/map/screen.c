/* SPDX-License-Identifier: MIT */
#include "client/map/output.h"
#include "client/program.h"
#include "client/tui/terminal.h"

#define WIDTH 78
#define BAR_WIDTH 24
#define LEGEND_ROWS 5
/* Every screen fits in this many rows while each of its two drawings is one row of digits. */
#define ROWS_NEEDED 24
#define NUMBERS_SIZE (4 * DIGITS_MAX)
#define NUMBERS_SPELT_MAX 16

static void print_progress(const char *title, const struct findings *found)
{
	const int known = found->spot_count - findings_count(found, ROLE_UNKNOWN);
	const int room = WIDTH - (int)(strlen(title) + strlen("    100 of 100 positions"));
	const int width = room < BAR_WIDTH ? room : BAR_WIDTH;

	print_safely("%s  ", title);
	for (int i = 0; i < width; i++)
		fputs(i * found->spot_count < known * width ? "■" : "·", stdout);
	printf("  %d of %d positions\n", known, found->spot_count);
}

static enum ink part_ink(const struct findings *found, const uint32_t *shapes, int digit, int part)
{
	if (shapes)
		return (shapes[digit] & bit(part)) ? INK_LIT : INK_GHOST;
	return findings_segment(found, digit, part) == NO_SPOT ? INK_GHOST : INK_LIT;
}

static bool has_colon(const struct findings *found, int digit)
{
	for (int i = 0; i < found->spot_count; i++)
		if (found->spots[i].is.role == ROLE_COLON && found->spots[i].is.digit == digit)
			return true;
	return false;
}

/* Draws `shapes`, or else the known segments. Returns how many digits the terminal holds. */
static int draw_digits(struct canvas *canvas, const struct findings *found, const uint32_t *shapes,
		       int count)
{
	const int width = (int)strlen(found->type->pixels[0]);
	const enum ink colon = shapes ? INK_GHOST : INK_LIT;
	int x = 2;
	int y = 0;

	for (int digit = 0; digit < count; digit++) {
		enum ink parts[DIGIT_PARTS_MAX] = { 0 };

		if (x + width + 2 > WIDTH) {
			x = 2;
			y += DIGIT_ROWS + 1;
			if (ROWS_NEEDED + 2 * y > terminal_size().ws_row)
				return digit;
		}
		for (int part = 0; part <= found->type->segments; part++)
			parts[part] = part_ink(found, shapes, digit, part);
		canvas_text(canvas, x + (width - 1) / 2, y + DIGIT_ROWS, INK_TEXT, "%.0d",
			    count > 1 ? digit + 1 : 0);
		x = digit_draw(canvas, x, y, found->type, parts, false);
		if (count > 1 && has_colon(found, digit))
			x = colon_draw(canvas, x, y, colon, colon);
	}
	return count;
}

static void print_digits(const struct findings *found, const uint32_t *shapes, int count)
{
	CLEANUP(canvas_release) struct canvas canvas = { 0 };
	const int drawn = draw_digits(&canvas, found, shapes, count);

	/* A drawing of what is known would mislead if it left digits out. */
	if (drawn < count && !shapes) {
		fputs("  digits: ", stdout);
		for (int digit = 0; digit < count; digit++)
			fputs(findings_digit_complete(found, digit) ? "■" : "·", stdout);
		putchar('\n');
	} else if (canvas_init(&canvas, canvas.used_width + 1, canvas.used_height)) {
		draw_digits(&canvas, found, shapes, count);
		canvas_print(&canvas);
		if (drawn < count)
			printf("  and so on, to digit %d\n", count);
	}
}

/* Adds to a list that keeps to one line, and returns its length. The first name starts it. */
static int print_name(int length, const char *title, const char *name)
{
	if (length == 0)
		length = printf("  %s:", title);
	if (length + 1 + (int)strlen(name) <= WIDTH)
		return length + printf(" %s", name);
	if (length <= WIDTH)
		fputs(" …", stdout);
	return WIDTH + 1;
}

static void print_names(const struct findings *found, enum role role, const char *title)
{
	int length = 0;

	for (int i = 0; i < found->spot_count; i++)
		if (findings_find(found, role, found->spots[i].is.name) == i)
			length = print_name(length, title, found->spots[i].is.name);
	if (length)
		putchar('\n');
}

static void print_known(const struct findings *found)
{
	int length = 0;

	puts("Found so far:");
	print_digits(found, NULL, found->digit_count);
	print_names(found, ROLE_ICON, "icons");
	print_names(found, ROLE_STEP, "bars");
	for (int i = 0; i < found->key_count; i++)
		length = print_name(length, "keys", found->keys[i].name);
	if (length)
		putchar('\n');
}

/* Prints the names of the segments, with hints beside them. */
static void print_legend(const struct findings *found, const char *const hints[LEGEND_ROWS])
{
	static const char *const legends[][LEGEND_ROWS] = {
		{ " --a--", "f     b", " --g--", "e     c", " --d--  ." },
		{ " ---a---", "f h j k b", " -g1-g2-", "e l m n c", " ---d---  ." },
		{ " -a1-a2-", "f h j k b", " -g1-g2-", "e l m n c", " -d1-d2-  ." },
	};
	const int segments = found->type->segments;

	for (int row = 0; row < LEGEND_ROWS; row++)
		printf("  %-14s%s\n", legends[(segments > 7) + (segments > 14)][row], hints[row]);
}

static void ask_segments(const struct findings *found)
{
	static const char *const hints[LEGEND_ROWS] = {
		"Look at that digit only; the rest is a jumble.",
		"",
		"b c f      these three",
		"b.         segment b and the point after the digit",
		"Enter      none",
	};

	printf("Which segments of the leftmost digit are lit? (%d of %d)\n",
	       found->survey.rounds + 1, bit_length(found->survey.count));
	print_legend(found, hints);
}

static void ask_one(const struct findings *found, const struct spot *spot)
{
	static const char *const hints[LEGEND_ROWS] = {
		"2b         segment b of digit 2, counted from the left",
		"2.  2:     the point, or the colon, after digit 2",
		"usb        an icon, by a name of your choice",
		"signal 1   the first step of a bar",
		"Enter      nothing",
	};

	printf("What is lit now? (position %d:%d)\n", spot->at.common, spot->at.segment);
	print_legend(found, hints);
}

/* Lists the digits whose points are lit, with runs such as 2-32 if they are many. */
static const char *pointed_digits(char out[NUMBERS_SIZE], uint32_t pointed)
{
	const bool in_runs = pointed >> NUMBERS_SPELT_MAX != 0;
	int length = 0;

	*out = '\0';
	for (int digit = 0; digit < DIGITS_MAX; digit++) {
		const bool continues = in_runs && pointed << 1 & bit(digit);
		const bool goes_on = pointed >> 1 & bit(digit);

		if (pointed & bit(digit) && !(continues && goes_on))
			length += snprintf(out + length, (size_t)(NUMBERS_SIZE - length), "%c%d",
					   continues ? '-' : ' ', digit + 1);
	}
	return out;
}

static void print_shape(const struct findings *found, const struct question *question, int count)
{
	char numbers[NUMBERS_SIZE];
	uint32_t shape = 0;

	for (int digit = 0; digit < count; digit++)
		shape |= question->shapes[digit];
	fputs(question->pointed ? "\n(segments" : " (segments", stdout);
	for (int part = 0; part < found->type->segments; part++)
		if (shape & bit(part))
			printf(" %s", found->type->segment_names[part]);
	printf("%s%s)\n", question->pointed ? "; points after" : "",
	       pointed_digits(numbers, question->pointed));
	print_digits(found, question->shapes, count);
}

static void print_final(const struct findings *found, const struct question *question)
{
	if (!found->digit_count) {
		puts("Is everything lit that should be?\n  y to write the layout");
		return;
	}
	fputs("Does the panel show ", stdout);
	for (int digit = 0; digit < found->digit_count; digit++)
		printf("%d", (digit + 1) % 10);
	puts("?");
	print_digits(found, question->shapes, found->digit_count);
	puts("  y to write the layout, or the numbers of the digits that are wrong");
}

static void print_question(const struct findings *found, const struct question *question)
{
	char numbers[NUMBERS_SIZE];

	switch (question->kind) {
	case ASK_SIZE:
		puts("How many digits does the glass have? Not all may be lit.\n"
		     "  4          four digits of seven segments\n"
		     "  4 14seg    or 16seg, if they have diagonals\n"
		     "  4+2        two separate groups, numbered 1 to 6 from here on");
		break;
	case ASK_SEGMENTS:
		ask_segments(found);
		break;
	case ASK_ONE:
		ask_one(found, &found->spots[question->lit[0]]);
		break;
	case ASK_ANY:
		puts("Is anything at all lit now?\n  y or n");
		break;
	case ASK_GUESS:
		fputs("Which digit shows this shape?", stdout);
		print_shape(found, question, 1);
		puts("  its number from the left; x if anything else is lit; Enter if all is dark");
		break;
	case ASK_CHECK:
		fputs("Does the panel show just this?", stdout);
		print_shape(found, question, found->digit_count);
		puts(question->pointed ? "  y or n"
				       : "  y, or the numbers of the digits that differ");
		break;
	case ASK_POINTS:
		printf("Is the point lit after just these digits?%s\n  y or n\n",
		       pointed_digits(numbers, question->pointed));
		break;
	case ASK_PRESS:
		puts("Press a key on the panel, or Enter here if there are no more.");
		break;
	case ASK_KEY_NAME:
		print_safely("What is that key called? (%s)\n", found->pressed);
		puts("  ok             a name\n"
		     "  ok KEY_ENTER   with a Linux key code, for use as an input device\n"
		     "  Enter          leave it out");
		break;
	case ASK_FINAL:
		print_final(found, question);
		break;
	}
}

void screen_show(const char *title, const struct findings *found, const struct question *question)
{
	fputs(output_is_screen() ? "\033[H\033[J" : "\n", stdout);
	print_progress(title, found);
	if (question->kind != ASK_SIZE && question->kind != ASK_SEGMENTS)
		print_known(found);
	putchar('\n');
	print_question(found, question);
	puts("\nAt any time: undo, forget DIGIT, forget NAME, recount, or quit to go on later.");
}
