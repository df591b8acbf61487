/* SPDX-License-Identifier: MIT */
#pragma once

/* The HT1621B's commands control its oscillator, LCD bias, buzzer, time base and watchdog. */

#include "sim/model.h"

enum ht1621_irq_source {
	HT1621_NOTHING,
	HT1621_TIME_BASE,
	HT1621_WATCHDOG,
};

struct ht1621_system {
	bool running;
	bool external_clock;
	bool lcd;
	bool bias_set;
	unsigned commons;
	bool tone;
	uint32_t pitch_hz;
	bool irq_enabled;
	enum ht1621_irq_source source;
	/* The time base runs at 2 to this power, in hertz. */
	unsigned rate;
	/* The counter has been cleared since power-on. CLR WDT clears both counters. */
	bool time_base_cleared;
	bool watchdog_cleared;
	/* WDT EN has come, and no CLR TIMER since. */
	bool watchdog_mode;
	/* The time base last turned over, or the watchdog was cleared, at this time. */
	uint64_t counting_since;
	bool time_base_low;
};

void ht1621_system_reset(struct ht1621_system *system);
/* `code` is a command without its ninth bit. */
void ht1621_system_command(struct model *model, struct ht1621_system *system, uint8_t code);
void ht1621_system_alarm(struct model *model, struct ht1621_system *system);
