/* SPDX-License-Identifier: MIT */
/* The file holds facts, not the dialogue, so a release that asks in another order can resume. */
#include <errno.h>

#include "client/map/output.h"

#define HEADER "segpanel-map-1"

static void write_meaning(FILE *out, const struct findings *found, const struct meaning *is)
{
	if (is->role == ROLE_SEGMENT)
		fprintf(out, "%d %s\n", is->digit + 1, found->type->segment_names[is->part]);
	else if (is->role == ROLE_COLON)
		fprintf(out, "%d colon\n", is->digit + 1);
	else if (is->role == ROLE_ICON)
		fprintf(out, "icon %s\n", is->name);
	else if (is->role == ROLE_STEP)
		fprintf(out, "bar %s %d\n", is->name, is->part + 1);
	else
		fputs("nothing\n", out);
}

static void write_survey(FILE *out, const struct findings *found)
{
	const struct survey *survey = &found->survey;

	for (int i = 0; i < survey->count; i++)
		fprintf(out, "survey %d:%d\n", found->spots[survey->spots[i]].at.common,
			found->spots[survey->spots[i]].at.segment);
	for (int round = 0; round < survey->rounds; round++) {
		fputs("round", out);
		for (int part = 0; part <= found->type->segments; part++)
			if (survey->seen[round] & bit(part))
				fprintf(out, " %s", found->type->segment_names[part]);
		fputc('\n', out);
	}
}

void write_progress(FILE *out, const struct findings *found, const char *chip)
{
	fprintf(out, HEADER " %s\n", chip);
	if (!found->type)
		return;
	fprintf(out, "digits %d", found->field_digits[0]);
	for (int field = 1; field < FIELDS_MAX; field++)
		if (found->field_digits[field])
			fprintf(out, "+%d", found->field_digits[field]);
	fprintf(out, " %s\n", found->type->name);
	write_survey(out, found);
	for (const struct spot *spot = found->spots; spot < found->spots + found->spot_count;
	     spot++) {
		if (spot->is.role == ROLE_UNKNOWN)
			continue;
		fprintf(out, "%d:%d ", spot->at.common, spot->at.segment);
		write_meaning(out, found, &spot->is);
	}
	for (int digit = 0; digit < found->digit_count; digit++)
		if (found->unchecked & bit(digit))
			fprintf(out, "unchecked %d\n", digit + 1);
	for (const struct key *key = found->keys; key < found->keys + found->key_count; key++)
		fprintf(out, "key %s %s %s\n", key->raw, key->name, key->code);
}

static int read_fact(struct findings *found, char *line, struct error *error)
{
	const char *word = next_word(&line);
	struct position at;

	if (!found->type && streq(word, "digits"))
		return learn_size(found, line, error);
	if (found->type && streq(word, "key")) {
		const char *raw = next_word(&line);

		return learn_key(found, raw, line, error);
	}
	if (found->type && streq(word, "unchecked")) {
		const int digit = parse_digit(found, next_word(&line), error);

		if (digit >= 0)
			found->unchecked |= bit(digit);
		return digit;
	}
	if (found->type && streq(word, "round"))
		return learn_segments(found, line, error);

	const bool surveyed = streq(word, "survey") && found->survey.count < found->spot_count;

	if (surveyed)
		word = next_word(&line);

	const int spot = position_parse(word, &at) ? findings_spot_at(found, at.common, at.segment)
						   : NO_SPOT;

	if (!found->type || spot == NO_SPOT)
		return error_set(error, -EINVAL, "\"%s\" is not a position of this panel", word);
	if (!surveyed)
		return learn_spot(found, spot, line, error);
	found->survey.spots[found->survey.count++] = spot;
	return 0;
}

static int read_header(char *line, const char *chip, struct error *error)
{
	if (!streq(next_word(&line), HEADER))
		return error_set(error, -EINVAL, "this is not the progress of \"segpanel map\"");
	if (!streq(line, chip))
		return error_set(error, -EINVAL, "this is for the chip %s, not %s", line, chip);
	return 0;
}

int progress_load(struct findings *found, const char *chip, const char *path, struct error *error)
{
	FILE *file = fopen(path, "re");
	char line[256];
	int number = 0;
	int r = 0;

	if (!file)
		return error_set(error, -errno, "cannot read %s: %s", path, strerror(errno));
	while (r >= 0 && fgets(line, sizeof(line), file)) {
		line[strcspn(line, "\r\n")] = '\0';
		r = ++number == 1 ? read_header(line, chip, error) : read_fact(found, line, error);
	}
	fclose(file);
	return r < 0 ? error_set(error, r, "%s:%d: %s", path, number, error->message) : 0;
}
