/* SPDX-License-Identifier: MIT */
#include <ctype.h>
#include <errno.h>

#include "client/map/question.h"
#include "common/key_code.h"
#include "common/parse.h"

#define BLANKS " \t,"
#define COLON_SPOTS_MAX 8

bool answer_is_yes(const char *answer)
{
	return word_index("y yes", answer) >= 0;
}

bool answer_is_no(const char *answer)
{
	return word_index("n no nothing none", answer) >= 0;
}

char *next_word(char **text)
{
	char *word = *text + strspn(*text, BLANKS);
	char *end = word + strcspn(word, BLANKS);

	*text = *end ? end + 1 : end;
	*end = '\0';
	return word;
}

static int expect_end(char *rest, struct error *error)
{
	const char *word = next_word(&rest);

	return *word ? error_set(error, -EINVAL, "\"%s\" is one word too many", word) : 0;
}

int parse_digit(const struct findings *found, const char *word, struct error *error)
{
	int64_t number;

	if (!parse_integer(word, 1, found->digit_count, &number))
		return error_set(error, -EINVAL, "\"%s\" is not one of the %d digits", word,
				 found->digit_count);
	return (int)number - 1;
}

int learn_size(struct findings *found, char *answer, struct error *error)
{
	char *counts = next_word(&answer);
	const char *name = next_word(&answer);
	const struct digit_type *type = digit_type_find(*name ? name : "7seg");
	int field_digits[FIELDS_MAX] = { 0 };
	int total = 0;

	for (int field = 0; counts; field++) {
		int64_t digits;

		if (field == FIELDS_MAX ||
		    !parse_integer(strsep(&counts, "+"), 0, DIGITS_MAX - total, &digits))
			return error_set(error, -EINVAL,
					 "give the number of digits, up to %d in all", DIGITS_MAX);
		field_digits[field] = (int)digits;
		total += (int)digits;
	}
	if (!type)
		return error_set(error, -EINVAL, "the type is 7seg, 14seg or 16seg, not \"%s\"",
				 name);
	findings_resize(found, type, total);
	memcpy(found->field_digits, field_digits, sizeof(field_digits));
	return expect_end(answer, error);
}

/* Reads a part of a digit, such as "2a", "2 a", "2." or "2:". */
static int parse_digit_part(const struct findings *found, char *word, char **rest,
			    struct meaning *meaning, struct error *error)
{
	const size_t length = strspn(word, "0123456789");
	char part[NAME_SIZE];

	snprintf(part, sizeof(part), "%s", word[length] ? word + length : next_word(rest));
	word[length] = '\0';
	meaning->digit = parse_digit(found, word, error);
	if (meaning->digit < 0)
		return meaning->digit;
	if (streq(part, ":") || strcaseeq(part, "colon")) {
		meaning->role = ROLE_COLON;
		return 0;
	}
	meaning->role = ROLE_SEGMENT;
	for (meaning->part = 0; meaning->part <= found->type->segments; meaning->part++)
		if (strcaseeq(streq(part, ".") ? "dp" : part,
			      found->type->segment_names[meaning->part]))
			return 0;
	return error_set(error, -EINVAL,
			 "say which segment of digit %s, as in %s%s; for an icon whose name starts "
			 "with a number, type: icon NAME",
			 word, word, found->type->segment_names[0]);
}

static int parse_name(const char *word, char name[NAME_SIZE], struct error *error)
{
	if (!name_valid(word))
		return error_set(error, -EINVAL, "a name is " NAME_RULE ", not \"%s\"", word);
	snprintf(name, NAME_SIZE, "%s", word);
	return 0;
}

/* Reads "usb" or "battery 2". A name that could mean something else follows "icon" or "bar". */
static int parse_named(const char *word, char **rest, struct meaning *meaning, struct error *error)
{
	const bool marked = strcaseeq(word, "icon") || strcaseeq(word, "bar");
	const char *name = marked ? next_word(rest) : word;
	const char *step = next_word(rest);
	int64_t number = 1;

	if (!marked && (strlen(name) == 1 || strcaseeq(name, "dp") || strcaseeq(name, "colon") ||
			answer_is_yes(name)))
		return error_set(
			error, -EINVAL,
			"name the digit too, as in 2a, 2. or 2: for the colon after it; or "
			"type: icon %s",
			name);
	if ((*step || strcaseeq(word, "bar")) && !parse_integer(step, 1, STEPS_MAX, &number))
		return error_set(
			error, -EINVAL,
			"an icon's name is one word; a bar's is followed by its step, from 1");
	meaning->role = *step ? ROLE_STEP : ROLE_ICON;
	meaning->part = (int)number - 1;
	return parse_name(name, meaning->name, error);
}

static int check_is_new(const struct findings *found, const struct meaning *meaning,
			struct error *error)
{
	int same = 0;

	for (int i = 0; i < found->spot_count; i++) {
		const struct meaning *known = &found->spots[i].is;

		same += known->role == meaning->role && known->digit == meaning->digit &&
			known->part == meaning->part && streq(known->name, meaning->name);
	}
	if (meaning->role == ROLE_STEP && same)
		return error_set(
			error, -EEXIST,
			"that step has a position already; to redo the bar, type: forget %s",
			meaning->name);
	if ((meaning->role == ROLE_SEGMENT && same) ||
	    (meaning->role == ROLE_COLON && same == COLON_SPOTS_MAX))
		return error_set(error, -EEXIST,
				 "that has a position already; to redo the digit, type: forget %d",
				 meaning->digit + 1);
	return 0;
}

int learn_spot(struct findings *found, int spot, char *answer, struct error *error)
{
	struct meaning meaning = { .role = ROLE_NOTHING };
	char *word = next_word(&answer);
	int r = 0;

	if (isdigit((unsigned char)*word))
		r = parse_digit_part(found, word, &answer, &meaning, error);
	else if (*word && !answer_is_no(word))
		r = parse_named(word, &answer, &meaning, error);
	if (r < 0 || expect_end(answer, error) < 0)
		return -EINVAL;
	/* A layout takes USB and usb for one name. */
	for (int i = 0; i < found->spot_count; i++)
		if (strcaseeq(found->spots[i].is.name, meaning.name))
			memcpy(meaning.name, found->spots[i].is.name, NAME_SIZE);
	/* What the person sees counts for more than a guess. */
	if (meaning.role == ROLE_SEGMENT && found->unchecked & bit(meaning.digit) &&
	    findings_segment(found, meaning.digit, meaning.part) != NO_SPOT)
		findings_forget_digit(found, meaning.digit);
	r = check_is_new(found, &meaning, error);
	if (r == 0)
		findings_assign(found, spot, meaning);
	return r;
}

int learn_key(struct findings *found, const char *raw, char *answer, struct error *error)
{
	const char *name = next_word(&answer);
	const char *code = next_word(&answer);
	struct key key = { 0 };

	if (parse_name(raw, key.raw, error) < 0 || parse_name(name, key.name, error) < 0 ||
	    expect_end(answer, error) < 0)
		return -EINVAL;
	if (key_code_like(name))
		return error_set(error, -EINVAL,
				 "give a name and then a code, as in: ok KEY_ENTER");
	if (*code && key_code_parse(code, error) < 0)
		return -EINVAL;
	snprintf(key.code, sizeof(key.code), "%s", code);

	int index = found->key_count;

	for (int i = 0; i < found->key_count; i++) {
		if (streq(found->keys[i].raw, raw))
			index = i;
		else if (strcaseeq(found->keys[i].name, name))
			return error_set(error, -EEXIST, "another key is called %s", name);
	}
	if (index == KEYS_MAX)
		return error_set(error, -E2BIG, "there are %d keys already", KEYS_MAX);
	found->keys[index] = key;
	found->key_count += index == found->key_count;
	return 0;
}
