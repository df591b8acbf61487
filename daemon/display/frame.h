/* SPDX-License-Identifier: MIT */
#pragma once

#include "common/position.h"

/* A frame is all that a chip is asked to do at one moment. */
struct frame {
	struct bitmap lit;
	/* A lone module is to blink this part of `lit` by itself; chip_can_blink() has agreed. */
	struct matrix blink;
	/* This is one whole period, lit and dark. */
	uint32_t blink_ms;
	/* The buzzer is silent at 0. */
	uint32_t tone_hz;
	/* This is a percentage, where 0 is the dimmest level and not off. */
	uint8_t brightness;
	bool power;
	/* `lit` holds every position, so a chip may use its own lamp test instead. */
	bool lamp_test;
};

bool frame_equal(const struct frame *a, const struct frame *b);
/* Copies the part of `whole` that begins with this module, which counts from 0. */
void frame_cut(struct frame *part, const struct frame *whole, size_t module);
