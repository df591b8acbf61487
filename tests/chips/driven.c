/* SPDX-License-Identifier: MIT */
#include "driven.h"

#include "common/parse.h"

struct bitmap positions(const char *text)
{
	autofree char *copy = strdup(text);
	struct bitmap bitmap = { 0 };
	struct position position;
	char *rest = copy;

	for (const char *word; (word = strsep(&rest, " "));) {
		if (position_parse(word, &position))
			bitmap_set(&bitmap, position);
	}
	return bitmap;
}

static uint32_t read_value(const char *const *choices, const char *text)
{
	int64_t number = 0;

	for (uint32_t i = 0; choices && choices[i]; i++) {
		if (streq(choices[i], text))
			return i;
	}
	assert_null(choices);
	assert_true(parse_integer(text, 0, UINT32_MAX, &number));
	return (uint32_t)number;
}

static void apply_word(struct chip_config *config, const char *word, const char *value)
{
	const struct chip_family *family = config->type->family;

	if (streq(word, "i2c")) {
		snprintf(config->adapter, sizeof(config->adapter), "1");
		return;
	}
	if (value && streq(word, "address")) {
		config->address = (uint8_t)read_value(NULL, value);
		return;
	}
	for (size_t i = 0; family->pins[i].name; i++) {
		if (streq(family->pins[i].name, word)) {
			line_spec_parse(word, &config->line[i]);
			return;
		}
	}
	for (size_t i = 0; value && family->options[i].name; i++) {
		if (streq(family->options[i].name, word)) {
			config->option[i] = read_value(family->options[i].choices, value);
			return;
		}
	}
	assert_contains(word, ":");
}

int driven_configure(struct chip_config *config, const char *setup, struct error *error)
{
	autofree char *copy = strdup(setup);
	char *rest = copy;
	const struct chip_type *type = chip_type_find(strsep(&rest, " "));
	const struct bitmap used = positions(setup);

	assert_non_null(type);
	chip_config_init(config, type);
	for (char *value; (value = strsep(&rest, " "));) {
		const char *word = strsep(&value, "=");

		apply_word(config, word, value);
	}
	for (const struct chip_pin *pin = type->family->pins; pin->name; pin++) {
		if (!(pin->flags & PIN_OPTIONAL) && !config->adapter[0])
			apply_word(config, pin->name, NULL);
	}
	return chip_configure(config, &used, 0, error);
}

static void configure(struct driven *driven, const char *setup)
{
	struct error error;

	*driven = (struct driven){ .frame = { .power = true, .brightness = 100 } };
	if (driven_configure(&driven->config, setup, &error) < 0)
		fail_msg("%s: %s", setup, error.message);
}

static void attach(struct driven *driven)
{
	struct chip_config *config = &driven->config;
	const struct chip_pin *pins = config->type->family->pins;
	struct sim_wire wires[CHIP_PINS_MAX + 1] = { 0 };
	struct sim_wire *wire = wires;
	struct error error;

	for (size_t i = 0; pins[i].name; i++) {
		struct line_spec *line = &config->line[i];

		if (driven->guest && line_spec_wired(line) && !(pins[i].flags & PIN_SHARED))
			snprintf(line->name, sizeof(line->name), "%s2", pins[i].name);
		if (line_spec_wired(line))
			*wire++ = (struct sim_wire){ pins[i].name, line->name };
		else if (pins[i].flags & PIN_I2C)
			*wire++ = (struct sim_wire){ pins[i].name, pins[i].name };
	}
	assert_int_equal(sim_board_attach(driven->sim, config->type->name, wires, config->address,
					  &driven->model),
			 0);
	/* This is longer than any chip's power-on reset. */
	driven_wait(driven, 100);
	if (chip_open(&driven->tap->board, config, &driven->chip, &error) < 0)
		fail_msg("%s", error.message);
}

void driven_open(struct driven *driven, const char *setup)
{
	configure(driven, setup);
	driven->sim = sim_board_new(SIM_STEPPED);
	driven->tap = malloc(sizeof(*driven->tap));
	assert_non_null(driven->sim);
	assert_non_null(driven->tap);
	tap_init(driven->tap, sim_board_base(driven->sim),
		 driven->config.type->family->pins[0].use == LINE_OPEN_DRAIN);
	if (streq(driven->config.type->name, "tm1640"))
		driven->tap->ninth_clock = false;
	attach(driven);
}

void driven_open_beside(struct driven *driven, const struct driven *first, const char *setup)
{
	configure(driven, setup);
	driven->sim = first->sim;
	driven->tap = first->tap;
	driven->guest = true;
	attach(driven);
}

void driven_start(struct driven *driven, const char *setup)
{
	driven_open(driven, setup);
	assert_ok(driven, chip_start(driven->chip, &driven->frame));
	driven_assert_shown(driven);
}

void driven_close(struct driven *driven)
{
	chip_close(driven->chip);

	const struct sim_view view = driven_look(driven);

	if (view.violations)
		fail_msg("%s: %s", driven->config.type->name, view.violation);
	if (driven->guest)
		return;
	assert_null(driven->tap->board.lines);
	free(driven->tap);
	sim_board_free(driven->sim);
}

struct sim_view driven_look(const struct driven *driven)
{
	struct sim_view view;

	sim_chip_look(driven->model, &view);
	return view;
}

uint64_t driven_now(const struct driven *driven)
{
	return driven->tap->board.ops->now(&driven->tap->board);
}

void driven_wait(const struct driven *driven, uint32_t ms)
{
	driven->tap->board.ops->wait_until(&driven->tap->board,
					   driven_now(driven) + ms * NS_PER_MS);
}

void driven_fault(const struct driven *driven, enum sim_fault fault, bool active)
{
	const struct sim_view before = driven_look(driven);

	assert_int_equal(sim_chip_fault(driven->model, fault, active), 0);
	/* Otherwise a test of what comes after it would prove nothing. */
	if (active && before.on && (fault == SIM_BROWNOUT || fault == SIM_ABSENT))
		assert_true(driven_look(driven).blankings > before.blankings);
}

void driven_quirk(const struct driven *driven, enum sim_quirk quirk)
{
	sim_chip_add_quirk(driven->model, quirk);
}

int driven_restart(struct driven *driven)
{
	driven_wait(driven, 100);

	const int r = chip_reopen(driven->chip);

	return r < 0 ? r : chip_start(driven->chip, &driven->frame);
}

void driven_assert_shown(const struct driven *driven)
{
	static const struct bitmap dark;
	const struct sim_view view = driven_look(driven);
	const struct bitmap *lit = driven->frame.power ? &driven->frame.lit : &dark;
	const struct bitmap blink =
		driven->frame.power ? bitmap_spread(&driven->frame.blink, 1) : dark;

	if (view.violations)
		fail_msg("%s: %s", driven->config.type->name, view.violation);
	if (!bitmap_equal(&view.lit, lit))
		fail_msg("%s in mode %s shows another picture", driven->config.type->name,
			 driven->config.traits.mode);
	if (!driven->frame.lamp_test)
		assert_memory_equal(&view.blink, &blink, sizeof(blink));
	assert_int_equal(view.tone_hz, driven->frame.tone_hz);
}

uint64_t driven_update(struct driven *driven)
{
	const uint64_t before = driven_look(driven).pulses;

	tap_clear(driven->tap);
	assert_ok(driven, chip_update(driven->chip, &driven->frame));
	driven_assert_shown(driven);
	return driven_look(driven).pulses - before;
}

uint64_t driven_show(struct driven *driven, const char *lit)
{
	driven->frame.lit = positions(lit);
	return driven_update(driven);
}

uint64_t driven_key(const struct driven *driven, const char *name)
{
	char candidate[KEY_NAME_MAX];

	for (unsigned key = 0; key < CHIP_KEYS_MAX; key++) {
		if (chip_key_name(driven->config.type, key, candidate) && streq(candidate, name))
			return UINT64_C(1) << key;
	}
	fail_msg("no key %s", name);
	return 0;
}

void driven_press(const struct driven *driven, const char *name, bool down)
{
	assert_int_equal(sim_chip_press(driven->model, name, down), 0);
	driven_wait(driven, SIM_DEBOUNCE_MAX_MS + 1);
}

uint64_t driven_scan(const struct driven *driven)
{
	uint64_t down = 0;

	tap_clear(driven->tap);
	assert_ok(driven, chip_read_keys(driven->chip, UINT64_MAX, &down));
	return down;
}

uint64_t driven_settled_keys(const struct driven *driven)
{
	for (unsigned i = 0; i < 4; i++) {
		driven_scan(driven);
		driven_wait(driven, 25);
	}
	return driven_scan(driven);
}
