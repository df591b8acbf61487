/* SPDX-License-Identifier: MIT */
/* This writes the findings as a layout file; see segpanel-layout(5). */
#include "client/map/output.h"

static void write_spot(FILE *out, const struct findings *found, int spot)
{
	if (spot == NO_SPOT)
		fputs(" -", out);
	else
		fprintf(out, " %d:%d", found->spots[spot].at.common, found->spots[spot].at.segment);
}

static void write_colon(FILE *out, const struct findings *found, int digit, int number)
{
	bool started = false;

	for (int i = 0; i < found->spot_count; i++) {
		if (found->spots[i].is.role != ROLE_COLON || found->spots[i].is.digit != digit)
			continue;
		if (!started)
			fprintf(out, "colon%d =", number);
		started = true;
		write_spot(out, found, i);
	}
	if (started)
		fputc('\n', out);
}

static void write_field(FILE *out, const struct findings *found, int field, int first)
{
	const struct digit_type *type = found->type;

	if (first == 0)
		fputs("\n[field main]\n", out);
	else
		fprintf(out, "\n[field field%d]\n", field + 1);
	fprintf(out, "type = %s\n;", type->name);
	for (int part = 0; part <= type->segments; part++)
		fprintf(out, " %s", type->segment_names[part]);
	fputs(", leftmost digit first\n", out);
	for (int i = 0; i < found->field_digits[field]; i++) {
		fprintf(out, "digit%d =", i + 1);
		for (int part = 0; part <= type->segments; part++)
			write_spot(out, found, findings_segment(found, first + i, part));
		fputc('\n', out);
	}
	for (int i = 0; i < found->field_digits[field]; i++)
		write_colon(out, found, first + i, i + 1);
}

/* An icon's positions all have part 0; a bar's come out from its lowest step. */
static void write_group(FILE *out, const struct findings *found, const struct meaning *group)
{
	for (int part = 0; part < STEPS_MAX; part++) {
		for (int i = 0; i < found->spot_count; i++) {
			const struct meaning *is = &found->spots[i].is;

			if (is->role == group->role && is->part == part &&
			    streq(is->name, group->name))
				write_spot(out, found, i);
		}
	}
	fputc('\n', out);
}

static void write_groups(FILE *out, const struct findings *found, enum role role)
{
	for (int i = 0; i < found->spot_count; i++) {
		const struct meaning *is = &found->spots[i].is;

		if (findings_find(found, role, is->name) != i)
			continue;
		if (role == ROLE_ICON)
			fprintf(out, "%s =", is->name);
		else
			fprintf(out, "\n[bar %s]\nsteps =", is->name);
		write_group(out, found, is);
	}
}

void write_layout(FILE *out, const struct findings *found, const char *chip)
{
	fprintf(out, "; Written by \"segpanel map\" for chip = %s. See segpanel-layout(5).\n",
		chip);
	for (int field = 0, first = 0; field < FIELDS_MAX; first += found->field_digits[field++])
		if (found->field_digits[field])
			write_field(out, found, field, first);
	if (findings_count(found, ROLE_ICON))
		fputs("\n[icons]\n", out);
	write_groups(out, found, ROLE_ICON);
	write_groups(out, found, ROLE_STEP);
	if (found->key_count)
		fputs("\n[keys]\n", out);
	for (const struct key *key = found->keys; key < found->keys + found->key_count; key++)
		fprintf(out, "%s = %s%s%s\n", key->raw, key->name, *key->code ? " " : "",
			key->code);
}
