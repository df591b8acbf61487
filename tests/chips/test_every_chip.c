/* SPDX-License-Identifier: MIT */
/* Every driver must pass these. Each test runs for every chip type, mode and extra setup. */
#include "driven.h"

static const char *const extra_setups[] = {
	"hg1628 write_speed=1000000 read_speed=1000000",
	"hg1628 write_speed=20000",
	"tm1638 write_speed=1000000 read_speed=1000000",
	"fzh1643 int",
	"fzh1643 int int_active=high mode=16x8 scan_period=7",
	"fzh1643 i2c int",
	"tm16c23 package=lqfp48 bias=1/3 frame_rate=160",
	"tm16c23 i2c mode=51x8",
	"ht1621 rd",
	"ht1621 rd bias=1/2 oscillator=crystal",
	"ht1621 oscillator=external",
	"zlg7289 key reset",
	"zlg7289 write_speed=100000 0:0 1:0 2:0 3:0",
	"zlg7289 write_speed=20000",
	"max7219 write_speed=10000000",
	"tm1637 write_speed=250000",
	"tm1637 drive=push-pull",
	"tm1640 drive=open-drain write_speed=400000",
	"tm1650 i2c",
	"tm1650 drive=push-pull",
	"ht16k33 drive=push-pull",
	"tm16c23 drive=push-pull",
	"ht16c23 package=lqfp48 i2c",
	"fd655 write_speed=20000",
	"ht16k33 int address=0x77 speed=400000",
	"ht16k33 int int_active=high i2c",
};

static void in_every_mode(const struct chip_type *type, void (*test)(const char *setup))
{
	const struct chip_option *option = type->family->options;
	struct chip_config config;
	struct error error;
	char setup[64];

	if (!streq(option->name, "mode")) {
		test(type->name);
		return;
	}
	for (const char *const *mode = option->choices + 1; *mode; mode++) {
		snprintf(setup, sizeof(setup), "%s mode=%s", type->name, *mode);
		if (driven_configure(&config, setup, &error) == 0)
			test(setup);
	}
}

static void on_every_chip(void (*test)(const char *setup))
{
	for (size_t i = 0; chip_type_at(i); i++)
		in_every_mode(chip_type_at(i), test);
	for (size_t i = 0; i < ARRAY_SIZE(extra_setups); i++)
		test(extra_setups[i]);
}

#define CHIP_TEST(name)                                                                            \
	static void name##_on(const char *setup);                                                  \
	TEST(name)                                                                                 \
	{                                                                                          \
		on_every_chip(name##_on);                                                          \
	}                                                                                          \
	static void name##_on(const char *setup)

static uint64_t next_random(uint64_t *seed)
{
	*seed ^= *seed << 13;
	*seed ^= *seed >> 7;
	*seed ^= *seed << 17;
	return *seed;
}

static void start_with_picture(struct driven *driven, const char *setup)
{
	uint64_t seed = 88172645463325252;

	driven_open(driven, setup);
	for (size_t i = 0; i < COMMONS_MAX; i++)
		driven->frame.lit.row[i] =
			next_random(&seed) & driven->config.traits.positions.row[i];
	assert_ok(driven, chip_start(driven->chip, &driven->frame));
	driven_assert_shown(driven);
}

CHIP_TEST(each_position_lights_alone)
{
	struct driven driven;

	driven_start(&driven, setup);

	const struct bitmap all = bitmap_spread(&driven.config.traits.positions, 1);

	bitmap_for_each (position, &all) {
		driven.frame.lit = (struct bitmap){ 0 };
		bitmap_set(&driven.frame.lit, position);
		assert_true(driven_update(&driven) > 0);
	}
	driven_close(&driven);
}

CHIP_TEST(an_equal_frame_sends_nothing)
{
	struct driven driven;

	start_with_picture(&driven, setup);
	assert_int_equal(driven_update(&driven), 0);
	assert_string_equal(driven.tap->bits, "");
	driven.frame.power = false;
	assert_true(driven_update(&driven) > 0);
	assert_int_equal(driven_update(&driven), 0);
	driven_close(&driven);
}

CHIP_TEST(positions_that_the_mode_lacks_are_dropped)
{
	struct driven driven;

	driven_start(&driven, setup);
	memset(&driven.frame.lit, 0xff, sizeof(driven.frame.lit));
	assert_ok(&driven, chip_update(driven.chip, &driven.frame));
	driven.frame.lit = bitmap_spread(&driven.config.traits.positions, 1);
	driven_assert_shown(&driven);
	driven_close(&driven);
}

CHIP_TEST(every_brightness_level_is_reached)
{
	struct driven driven;
	uint32_t levels = 0;

	start_with_picture(&driven, setup);
	for (driven.frame.brightness = 0; driven.frame.brightness <= 100;
	     driven.frame.brightness++) {
		driven_update(&driven);
		levels |= 1U << driven_look(&driven).level;
	}
	assert_int_equal(__builtin_popcount(levels),
			 driven.config.traits.brightness_levels
				 ? driven.config.traits.brightness_levels
				 : 1);
	driven_close(&driven);
}

CHIP_TEST(refresh_does_not_flicker_and_mends_a_brownout)
{
	struct driven driven;

	start_with_picture(&driven, setup);
	assert_int_equal(chip_refresh(driven.chip), 0);
	driven_assert_shown(&driven);
	assert_int_equal(driven_look(&driven).blankings, 0);

	const uint8_t level = driven_look(&driven).level;

	driven_fault(&driven, SIM_BROWNOUT, true);
	driven_wait(&driven, 100);
	assert_ok(&driven, chip_refresh(driven.chip));
	driven_assert_shown(&driven);
	assert_int_equal(driven_look(&driven).level, level);
	driven_close(&driven);
}

CHIP_TEST(a_restart_keeps_the_picture)
{
	struct driven driven;
	struct error error;

	start_with_picture(&driven, setup);
	chip_close(driven.chip);
	assert_int_equal(chip_open(&driven.tap->board, &driven.config, &driven.chip, &error), 0);
	driven_assert_shown(&driven);
	assert_ok(&driven, chip_start(driven.chip, &driven.frame));
	driven_assert_shown(&driven);
	/* A ZLG7289A may have been left in its lamp test, so it is reset. */
	assert_int_equal(driven_look(&driven).blankings,
			 streq(driven.config.type->name, "zlg7289"));
	driven_close(&driven);
}

static void press_and_release(const struct driven *driven, unsigned key)
{
	char name[KEY_NAME_MAX];

	assert_true(chip_key_name(driven->config.type, key, name));
	driven_press(driven, name, true);
	assert_int_equal(driven_scan(driven), UINT64_C(1) << key);
	driven_press(driven, name, false);
	assert_int_equal(driven_settled_keys(driven), 0);
}

CHIP_TEST(each_key_comes_back_under_its_name)
{
	struct driven driven;

	start_with_picture(&driven, setup);
	assert_int_equal(driven_scan(&driven), 0);
	for (unsigned key = 0; key < CHIP_KEYS_MAX; key++) {
		if (driven.config.traits.keys >> key & 1)
			press_and_release(&driven, key);
	}
	driven_assert_shown(&driven);
	driven_show(&driven, "");
	driven_close(&driven);
}

CHIP_TEST(keys_work_with_the_power_off)
{
	struct driven driven;

	start_with_picture(&driven, setup);
	driven.frame.power = false;
	driven_update(&driven);
	assert_int_equal(driven_scan(&driven), 0);
	if (driven.config.traits.keys)
		press_and_release(&driven, (unsigned)__builtin_ctzll(driven.config.traits.keys));
	driven_assert_shown(&driven);
	driven.frame.power = true;
	driven_update(&driven);
	driven_close(&driven);
}

/* The fault must be noticed, show no key, keep the chip from starting, and leave no trace. */
static void survive(const char *setup, enum sim_fault fault, bool noticed)
{
	struct driven driven;
	uint64_t down;

	start_with_picture(&driven, setup);
	assert_int_equal(driven_scan(&driven), 0);
	driven_fault(&driven, fault, true);
	for (unsigned i = 0; i < 3; i++) {
		chip_read_keys(driven.chip, UINT64_MAX, &down);
		assert_int_equal(down, 0);
	}
	if ((chip_refresh(driven.chip) < 0) != noticed ||
	    (driven_restart(&driven) < 0) != noticed || (driven_restart(&driven) < 0) != noticed)
		fail_msg("%s: fault %d %s", setup, fault,
			 noticed ? "missed" : chip_error(driven.chip)->message);
	assert_int_equal(chip_error(driven.chip)->message[0] != '\0', noticed);
	driven_fault(&driven, fault, false);
	assert_ok(&driven, driven_restart(&driven));
	driven_assert_shown(&driven);
	assert_int_equal(driven_scan(&driven), 0);
	driven_close(&driven);
}

static bool starts_with(const char *text, const char *start)
{
	return strncmp(text, start, strlen(start)) == 0;
}

CHIP_TEST(an_absent_chip_is_noticed_if_it_ever_answers)
{
	const bool mute = starts_with(setup, "hg1616") || starts_with(setup, "hg1620 ") ||
			  starts_with(setup, "tm1623") || starts_with(setup, "tm1640") ||
			  starts_with(setup, "fd628") || starts_with(setup, "pt6964") ||
			  starts_with(setup, "zlg7289") || starts_with(setup, "max72") ||
			  (starts_with(setup, "ht1621") && !strstr(setup, " rd"));

	survive(setup, SIM_ABSENT, !mute);
}

CHIP_TEST(a_stuck_data_line_is_noticed)
{
	survive(setup, SIM_DATA_LOW, true);
	survive(setup, SIM_DATA_HIGH, true);
}

CHIP_TEST(a_missing_acknowledge_is_noticed)
{
	struct chip_config config;
	struct error error;

	assert_int_equal(driven_configure(&config, setup, &error), 0);
	if (config.type->family->pins[0].use == LINE_OPEN_DRAIN && !starts_with(setup, "tm1640"))
		survive(setup, SIM_NAK, true);
}

CHIP_TEST(lost_lines_are_taken_again)
{
	if (!strstr(setup, "i2c"))
		survive(setup, SIM_UNPLUGGED, true);
}

TEST(a_key_interrupt_that_is_stuck_active_is_noticed)
{
	survive("fzh1643 int", SIM_IRQ_LOW, true);
	survive("fzh1643 int int_active=high", SIM_IRQ_HIGH, true);
	survive("ht16k33 int", SIM_IRQ_LOW, true);
	survive("zlg7289 key", SIM_IRQ_LOW, true);
}

/* The edge comes late in a call that was preempted, which must not shorten the next pulse. */
CHIP_TEST(preemption_just_before_an_edge_breaks_no_minimum)
{
	struct driven driven;

	if (starts_with(setup, "zlg7289"))
		return;
	driven_start(&driven, setup);
	for (unsigned edge = 1; edge <= 24; edge++) {
		driven.tap->pause_countdown = edge;
		assert_int_equal(chip_refresh(driven.chip), 0);
		assert_int_equal(driven.tap->pause_countdown, 0);
	}
	driven_close(&driven);
}

static void change_frame(struct driven *driven, uint64_t *seed)
{
	struct frame *frame = &driven->frame;
	const uint64_t dice = next_random(seed);
	/* Mostly a few segments change, so that runs of every length and gap occur. */
	uint64_t columns = next_random(seed);

	for (uint64_t i = 0; i < dice % 4; i++)
		columns &= next_random(seed);
	for (size_t i = 0; i < COMMONS_MAX; i++) {
		if (next_random(seed) % 3 == 0)
			frame->lit.row[i] ^= next_random(seed) & columns;
	}
	if ((dice >> 8) % 5 == 0)
		memmove(frame->lit.row + 1, frame->lit.row, (COMMONS_MAX - 1) * sizeof(uint64_t));
	for (size_t i = 0; i < COMMONS_MAX; i++)
		frame->lit.row[i] &= driven->config.traits.positions.row[i];
	frame->power = (dice >> 16) % 6;
	frame->brightness = (uint8_t)((dice >> 24) % 101);
	frame->blink_ms = 250U << (dice >> 32) % 4;
	frame->blink = bitmap_fold(&frame->lit);
	if ((dice >> 40) % 3 || !chip_can_blink(&driven->config, frame))
		frame->blink = (struct matrix){ 0 };
	if (driven->config.traits.tones_hz)
		frame->tone_hz = driven->config.traits.tones_hz[(dice >> 48) % 3];
}

CHIP_TEST(random_frames_and_faults_end_in_the_wanted_picture)
{
	uint64_t seed = 0x5e69a9e1;
	struct driven driven;

	driven_start(&driven, setup);
	for (unsigned step = 0; step < 100; step++) {
		const uint64_t dice = next_random(&seed);

		driven.tap->call_ns = dice % 3 * 1200;
		change_frame(&driven, &seed);
		driven_update(&driven);
		if ((dice >> 8) % 4 == 0)
			assert_int_equal(driven_scan(&driven), 0);
		if ((dice >> 16) % 16 == 0)
			driven_fault(&driven, SIM_BROWNOUT, true);
		if ((dice >> 16) % 8 == 0) {
			driven_wait(&driven, 100);
			assert_ok(&driven, chip_refresh(driven.chip));
			driven_assert_shown(&driven);
		}
	}
	driven_close(&driven);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_position_lights_alone),
		cmocka_unit_test(an_equal_frame_sends_nothing),
		cmocka_unit_test(positions_that_the_mode_lacks_are_dropped),
		cmocka_unit_test(every_brightness_level_is_reached),
		cmocka_unit_test(refresh_does_not_flicker_and_mends_a_brownout),
		cmocka_unit_test(a_restart_keeps_the_picture),
		cmocka_unit_test(each_key_comes_back_under_its_name),
		cmocka_unit_test(keys_work_with_the_power_off),
		cmocka_unit_test(an_absent_chip_is_noticed_if_it_ever_answers),
		cmocka_unit_test(a_stuck_data_line_is_noticed),
		cmocka_unit_test(a_missing_acknowledge_is_noticed),
		cmocka_unit_test(lost_lines_are_taken_again),
		cmocka_unit_test(a_key_interrupt_that_is_stuck_active_is_noticed),
		cmocka_unit_test(preemption_just_before_an_edge_breaks_no_minimum),
		cmocka_unit_test(random_frames_and_faults_end_in_the_wanted_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
