/* SPDX-License-Identifier: MIT */
#include "sim/ht1621_system.h"

#define SECOND (1000 * MODEL_MS)

enum {
	SYS_DIS = 0x00,
	SYS_EN = 0x01,
	LCD_OFF = 0x02,
	LCD_ON = 0x03,
	TIMER_DIS = 0x04,
	WDT_DIS = 0x05,
	TIMER_EN = 0x06,
	WDT_EN = 0x07,
	TONE_OFF = 0x08,
	TONE_ON = 0x09,
	CLR_TIMER = 0x0c,
	CLR_WDT = 0x0e,
	NORMAL = 0xe3,
};

void ht1621_system_reset(struct ht1621_system *system)
{
	*system = (struct ht1621_system){ .commons = 4, .pitch_hz = 4000, .rate = 7 };
}

static void schedule(struct model *model, const struct ht1621_system *system)
{
	bool low = false;

	model->alarm_at = MODEL_NEVER;
	if (system->source == HT1621_TIME_BASE) {
		low = system->time_base_low;
		if (system->running && system->irq_enabled)
			model->alarm_at = system->counting_since + (SECOND / 2 >> system->rate);
	} else if (system->source == HT1621_WATCHDOG) {
		low = model->watchdog_fired;
		if (system->running && !low)
			model->alarm_at = system->counting_since + (4 * SECOND >> system->rate);
	}
	model_output(model, MODEL_IRQ, low && system->irq_enabled ? DRIVE_LOW : DRIVE_NONE);
}

void ht1621_system_alarm(struct model *model, struct ht1621_system *system)
{
	if (system->source == HT1621_WATCHDOG)
		model->watchdog_fired = true;
	else
		system->time_base_low = !system->time_base_low;
	system->counting_since = model->now;
	schedule(model, system);
}

static void need_clear(struct model *model, bool cleared)
{
	if (!cleared)
		model_misuse(model, "the time base or watchdog was enabled before it was cleared");
}

static void enable(struct model *model, struct ht1621_system *system, bool watchdog)
{
	need_clear(model, watchdog ? system->watchdog_cleared : system->time_base_cleared);
	if (!watchdog && system->watchdog_mode)
		model_misuse(model, "the time base took over from the watchdog without CLR TIMER");
	system->watchdog_mode = watchdog;
	system->source = watchdog ? HT1621_WATCHDOG : HT1621_TIME_BASE;
}

static void clear(struct model *model, struct ht1621_system *system, bool watchdog)
{
	system->time_base_cleared = true;
	system->time_base_low = false;
	if (watchdog) {
		system->watchdog_cleared = true;
		model->watchdog_fired = false;
	} else {
		system->watchdog_mode = false;
	}
	if (watchdog || system->source != HT1621_WATCHDOG)
		system->counting_since = model->now;
}

/* Carries out a command below 10H, or returns false if there is no such command. */
static bool take_switch(struct model *model, struct ht1621_system *system, uint8_t code)
{
	switch (code) {
	case SYS_DIS:
		/* Nothing stops an external clock. */
		if (!system->external_clock)
			system->running = system->lcd = false;
		return true;
	case SYS_EN:
		if (!system->running)
			system->counting_since = model->now;
		system->running = true;
		return true;
	case LCD_OFF:
	case LCD_ON:
		system->lcd = code == LCD_ON;
		return true;
	case TIMER_DIS:
	case WDT_DIS:
		if (system->source == (code == WDT_DIS ? HT1621_WATCHDOG : HT1621_TIME_BASE))
			system->source = HT1621_NOTHING;
		return true;
	case TIMER_EN:
	case WDT_EN:
		enable(model, system, code == WDT_EN);
		return true;
	case TONE_OFF:
	case TONE_ON:
		system->tone = code == TONE_ON;
		return true;
	default:
		if (code >= CLR_TIMER)
			clear(model, system, code >= CLR_WDT);
		return code >= CLR_TIMER;
	}
}

static bool take_command(struct model *model, struct ht1621_system *system, uint8_t code)
{
	if (code < 0x10)
		return take_switch(model, system, code);
	if (code >= 0x14 && code < 0x20) {
		system->external_clock = code >= 0x1c;
	} else if (code >= 0x20 && code < 0x2c) {
		system->commons = 2U + (code >> 2 & 3);
		system->bias_set = true;
	} else if (code >= 0x40 && code < 0x80) {
		system->pitch_hz = code < 0x60 ? 4000 : 2000;
	} else if (code >= 0x80 && code < 0xa0) {
		system->irq_enabled = code & 0x08;
		if (system->irq_enabled)
			need_clear(model, system->time_base_cleared);
	} else if (code >= 0xa0 && code < 0xc0) {
		system->rate = code & 0x07;
	} else {
		return code == NORMAL;
	}
	return true;
}

void ht1621_system_command(struct model *model, struct ht1621_system *system, uint8_t code)
{
	if (!take_command(model, system, code)) {
		model_violation(model, "the command is TEST or does not exist");
		return;
	}
	if (system->running && system->lcd && !system->bias_set)
		model_misuse(model, "the display is on before its bias and commons were set");
	model_switch(model, system->running && system->lcd);
	model->tone_hz = system->running && system->tone ? system->pitch_hz : 0;
	schedule(model, system);
}
