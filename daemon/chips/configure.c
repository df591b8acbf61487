/* SPDX-License-Identifier: MIT */
/* This works out what can be known of a chip without touching it. */
#include <assert.h>
#include <limits.h>

#include "chips/driver.h"

void chip_config_init(struct chip_config *config, const struct chip_type *type)
{
	const struct chip_option *options = type->family->options;

	*config = (struct chip_config){ .type = type, .address = type->family->address };
	for (size_t i = 0; options[i].name; i++) {
		assert(i < CHIP_OPTIONS_MAX);
		config->option[i] = options[i].initial;
	}
	for (size_t i = 0; type->family->pins[i].name; i++)
		assert(i < CHIP_PINS_MAX);
}

void chip_config_follow(struct chip_config *config, const struct chip_config *other)
{
	memcpy(config->option, other->option, sizeof(config->option));
	config->used = other->used;
	config->mode = other->mode;
	config->traits = other->traits;
}

static const struct chip_option *find_option(const struct chip_config *config, const char *name)
{
	const struct chip_option *option = config->type->family->options;

	while (option->name && !streq(option->name, name))
		option++;
	return option->name ? option : NULL;
}

uint32_t chip_option(const struct chip_config *config, const char *name)
{
	const struct chip_option *option = find_option(config, name);

	return option ? config->option[option - config->type->family->options] : 0;
}

enum line_use chip_pin_use(const struct chip_config *config, unsigned pin)
{
	const enum line_use use = config->type->family->pins[pin].use;

	return use == LINE_OPEN_DRAIN && chip_option(config, "drive") ? LINE_IDLE_HIGH : use;
}

unsigned chip_chain_length(const struct chip_config *config)
{
	const uint32_t length = chip_option(config, "chain");

	return length ? length : 1;
}

unsigned chip_chain_place(const struct chip_config *config, unsigned module)
{
	const bool from_left = chip_option(config, "chain_from");

	return from_left ? module : chip_chain_length(config) - 1 - module;
}

void traits_set_matrix(struct chip_traits *traits, unsigned first, unsigned last, uint64_t segments)
{
	const unsigned commons = last - first + 1;
	const unsigned width = (unsigned)__builtin_popcountll(segments);

	assert(first <= last && last < COMMONS_MAX);
	for (unsigned common = first; common <= last; common++)
		traits->positions.row[common] = segments;
	/* Datasheets that count grids from 1 name them first; those with COM0 name them last. */
	snprintf(traits->mode, sizeof(traits->mode), "%ux%u", first ? commons : width,
		 first ? width : commons);
}

static bool describe(const struct chip_config *config, unsigned mode, struct chip_traits *traits)
{
	memset(traits, 0, sizeof(*traits));
	return config->type->family->describe(config, mode, traits);
}

static int count_missing(const struct chip_traits *traits, const struct matrix *used, uint64_t keys)
{
	int missing = __builtin_popcountll(keys & ~traits->keys);

	for (size_t i = 0; i < COMMONS_MAX; i++)
		missing += __builtin_popcountll(used->row[i] & ~traits->positions.row[i]);
	return missing;
}

static void choose_nearest_mode(struct chip_config *config, uint64_t keys)
{
	const bool prefer_last =
		config->type->family->default_to_last_mode && matrix_empty(&config->used);
	struct chip_traits traits;
	int fewest = INT_MAX;

	for (unsigned mode = 0; describe(config, mode, &traits); mode++) {
		const int missing = count_missing(&traits, &config->used, keys);

		if (missing < fewest || (missing == fewest && prefer_last)) {
			fewest = missing;
			config->mode = mode;
		}
	}
}

static int choose_named_mode(struct chip_config *config, const char *name, struct error *error)
{
	struct chip_traits traits;
	char names[128] = "auto";

	for (unsigned mode = 0; describe(config, mode, &traits); mode++) {
		const size_t length = strlen(names);

		if (streq(traits.mode, name)) {
			config->mode = mode;
			return 0;
		}
		snprintf(names + length, sizeof(names) - length, ", %s", traits.mode);
	}
	return error_set(error, -EINVAL, "this %s has no mode %s" REMEDY "use one of: %s",
			 config->type->name, name, names);
}

int chip_configure(struct chip_config *config, const struct bitmap *used, uint64_t keys,
		   struct error *error)
{
	const struct chip_family *family = config->type->family;
	const uint32_t choice = chip_option(config, "mode");
	int r = family->check ? family->check(config, error) : 0;

	if (r == 0 && config->adapter[0] && chip_option(config, "drive"))
		r = error_set(error, -EINVAL,
			      "drive = push-pull is for GPIO lines" REMEDY
			      "remove it, as a controller cannot do that");
	config->used = bitmap_fold(used);
	choose_nearest_mode(config, keys);
	if (r == 0 && choice)
		r = choose_named_mode(config, find_option(config, "mode")->choices[choice], error);
	describe(config, config->mode, &config->traits);
	return r;
}

bool chip_key_name(const struct chip_type *type, unsigned key, char name[KEY_NAME_MAX])
{
	struct chip_config config;
	struct chip_traits traits;

	chip_config_init(&config, type);
	for (unsigned mode = 0; key < CHIP_KEYS_MAX && describe(&config, mode, &traits); mode++) {
		if (traits.keys & BIT(key)) {
			type->family->key_name(type, key, name);
			return true;
		}
	}
	return false;
}

bool chip_can_blink(const struct chip_config *config, const struct frame *frame)
{
	const struct chip_family *family = config->type->family;

	return family->can_blink && !matrix_empty(&frame->blink) && family->can_blink(frame);
}
