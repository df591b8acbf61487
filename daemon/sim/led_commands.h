/* SPDX-License-Identifier: MIT */
#pragma once

/* The HG16xx, TM1637 and TM1640 have these data, control and address commands in common. */

#include "sim/model.h"

enum led_phase {
	LED_COMMAND,
	LED_DATA,
	LED_KEYS,
	LED_DONE,
};

struct led_commands {
	/* This says what the next byte of the transfer is. */
	enum led_phase phase;
	/* The last data command has set these two. */
	bool writing;
	bool fixed;
	unsigned address;
};

/* Handles any byte but a display mode command, which is the family's business. */
void led_commands_take(struct model *model, struct led_commands *commands, uint8_t byte,
		       unsigned ram_size);
